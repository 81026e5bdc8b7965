#!/usr/bin/perl
# Usage: example.pl PUFBOUND. Prints README.md, with what the command of each console block prints
# in place of the output that the block shows.
use strict;
use warnings;

my ($pufbound) = @ARGV;
@ARGV == 1 or die "usage: example.pl PUFBOUND\n";

sub output {
    my ($arguments) = @_;
    open my $pipe, '-|', 'sh', '-c', qq{"\$0" $arguments 2>&1}, $pufbound or die "sh: $!\n";
    my $output = do { local $/; <$pipe> };
    close $pipe or die "${output}README.md: its example fails\n";
    return $output;
}

my $readme = do { local (@ARGV, $/) = 'README.md'; <> };
$readme =~ s/^```console\n\$ pufbound ([^\n]*)\n\K.*?(?=^```$)/output($1)/gmse or die "README.md: has no example\n";
print $readme;
