#!/usr/bin/perl
# Usage: forms.pl DIR [SEED DEVICES BYTES BIAS]. Saves one random fleet in every form that the readers
# accept, and its Bit-Alias, counted here, as DIR/expected.csv. The forms in DIR/same need no option,
# and those in DIR/hinted the options of a `try:` line.
use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/forms";
use Dumps;
use Fleets;
use Writing;

my ($dir, $seed, $devices, $bytes, $bias) = (@ARGV, (undef, 2019, 7, 64, 0.6)[ @ARGV .. 4 ]);
defined $dir or die "usage: forms.pl DIR [SEED DEVICES BYTES BIAS]\n";
srand $seed;
my @fleet = map { join '', map { rand() < $bias ? 1 : 0 } 1 .. 8 * $bytes } 1 .. $devices;

# Repeated lines make the tools print a "*". One device gets them, at a random place.
if ($bytes >= 64) {
    my $at = 128 * int rand($bytes / 16 - 2);
    substr($fleet[-1], $at + 128, 128) = substr $fleet[-1], $at, 128;
    substr($fleet[0], 128 * int rand($bytes / 16 - 3), 384) = '0' x 384 if $bytes >= 256;
}

sub place { my ($form) = @_; return $form =~ s/\?// ? "$dir/hinted/$form" : "$dir/same/$form" }

sub save_form {
    my ($form, $write) = @_;
    my $files = eval { $write->() } // ($@ eq "skip\n" ? return : die "$form: $@");
    return save(place($form), $files) if !ref $files;
    save(place($form) . "/$_", $files->{$_}) for keys %$files;
    save(place($form) . "/$_", "\0\1junk") for '.DS_Store', 'Thumbs.db', 'README.txt';
    return;
}

for my $form (sort keys %Dumps::FORMS) {
    save_form($form, sub { +{ map { my $d = $_; local $_ = $fleet[ $d - 1 ]; ("chip$d.dat" => $Dumps::FORMS{$form}->()) } 1 .. @fleet } });
}
save_form($_, sub { $Fleets::FORMS{$_}->(@fleet) }) for sort keys %Fleets::FORMS;

my @ones = map { my $i = $_; scalar grep { substr $_, $i, 1 } @fleet } 0 .. 8 * $bytes - 1;
save("$dir/expected.csv", join '', "position,ones,devices\n", map { "$_,$ones[$_],$devices\n" } 0 .. $#ones);
