#!/usr/bin/perl
# Usage: roundtrip.pl PUFBOUND DIR. Reads every form that forms.pl saved in DIR, and prints its outcome:
#   first    it came back bit for bit, and no other reading was proposed, unless to tell conditions apart
#   noted    it came back, with `try:` lines beside it
#   hinted   it was refused or warned of, and came back with the options of a `try:` line
#   refused  it was refused, and no `try:` line brings it back
#   WRONG    other bits came back with status 0, or a `try:` line does not work
use strict;
use warnings;

my ($pufbound, $dir) = @ARGV;
sub slurp { local (@ARGV, $/) = @_; return scalar <> // '' }
my $expected = slurp("$dir/expected.csv") or die "$dir has no Bit-Alias\n";

sub read_with {
    my @arguments = @_;
    open my $saved, '>&', \*STDERR or die "$!\n";
    open STDERR, '>', "$dir/notes" or die "$!\n";
    open my $pipe, '-|', $pufbound, 'alias', @arguments or die "$pufbound: $!\n";
    my $output = do { local $/; <$pipe> };
    close $pipe;
    my $status = $?;
    open STDERR, '>&', $saved or die "$!\n";
    return ($status, $output eq $expected, slurp("$dir/notes") =~ /^  try: (.*?) +#/mg);
}

sub outcome {
    my ($form) = @_;
    my ($status, $right, @hints) = read_with($form);
    return 'WRONG' if $status && $status != 2 << 8;
    my @tries = map { [ read_with($form, map { s/^'(.*)'$/$1/r } split ' ') ] } @hints;
    return 'WRONG' if grep { $_->[0] } @tries;
    return (grep { !/^--condition-/ } @hints) ? 'noted' : 'first' if $right;
    return (grep { $_->[1] } @tries) ? 'hinted' : $status ? 'refused' : 'WRONG';
}

print outcome($_), ' ', s{.*/(\w+/)}{$1}r, "\n" for glob "'$dir'/same/* '$dir'/hinted/*";
