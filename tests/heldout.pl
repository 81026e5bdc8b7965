#!/usr/bin/perl
# Usage: heldout.pl SEEN ENROLLED N T BLOCKS [STABLE] <TABLE. Passes the first SEEN readouts of each
# device to the file `seen`, and enrols the majority of the first ENROLLED. Prints the share of the
# other readouts in which a block of N bits has more than T errors. With STABLE, the blocks take
# the cells on which that many readouts agree.
use strict;
use warnings;
use List::Util qw(any sum);

my ($seen, $enrolled, $n, $t, $blocks, $stable) = @ARGV;
my (@names, %readouts);
while (<STDIN>) {
    my ($name, $bits) = /^(.*),([01]+)$/ or die "line $.: not a readout\n";
    push @names, $name if !$readouts{$name};
    push @{ $readouts{$name} }, $bits;
}

sub ones { my ($cell, @rows) = @_; return sum map { substr $_, $cell, 1 } @rows }

open my $out, '>', 'seen' or die "seen: $!\n";
my ($tried, $lost) = (0, 0);
for my $name (@names) {
    my @later = @{ $readouts{$name} };
    my @first = splice @later, 0, $seen;
    print {$out} "$name,$_\n" for @first;
    my @cells = grep { !$stable || ones($_, @first[ 0 .. $stable - 1 ]) % $stable == 0 } 0 .. length($first[0]) - 1;
    $tried += @later;
    if (@cells < $n * $blocks) {
        $lost += @later;
        next;
    }
    my $key = join '', map { 2 * ones($_, @first[ 0 .. $enrolled - 1 ]) >= $enrolled ? 1 : 0 } 0 .. length($first[0]) - 1;
    my @masks = ("\0" x length $key) x $blocks;
    substr($masks[ $_ / $n ], $cells[$_], 1, "\1") for 0 .. $n * $blocks - 1;
    for my $readout (@later) {
        $lost += any { (($readout ^ $key) & $_) =~ tr/\1// > $t } @masks;
    }
}
close $out or die "seen: $!\n";
print $lost / $tried, "\n";
