#!/usr/bin/perl
# Usage: corners.pl DEVICES BITS READOUTS CONDITION... Prints a seeded fleet as rows of DEVICE,CONDITION,BITS.
# A cell has a normal mismatch. A CONDITION is NAME:NOISE[:SHIFT[:BAD[:UNSTEADY]]]: the deviations of the noise and
# of each cell's own shift, the share of readouts with a fifth of their bits flipped, and the deviation
# of the logarithm of each readout's noise. SEED in the environment gives another draw, and MEAN biases the cells.
use strict;
use warnings;
use POSIX 'erfc';

my ($devices, $bits, $readouts, @conditions) = @ARGV;
srand($ENV{SEED} // 1);
sub normal { return sqrt(-2 * log(1 - rand)) * cos(8 * atan2(1, 1) * rand) }

for my $device (1 .. $devices) {
    my @mismatch = map { ($ENV{MEAN} // 0) + normal() } 1 .. $bits;
    for (@conditions) {
        my ($name, $noise, $shift, $bad, $unsteady) = ((split /:/), 0, 0, 0);
        my @level = map { $_ + $shift * normal() } @mismatch;
        my $usual = join '', map { $_ > 0 ? 1 : 0 } @level;
        # Only cells near the threshold can flip, even in the noisiest readout.
        my @doubtful = grep { abs $level[$_] < 5 * $noise * exp(2 * $unsteady) } 0 .. $bits - 1;
        for (1 .. $readouts) {
            my ($readout, $own) = ($usual, $noise * exp($unsteady * normal()) * sqrt 2);
            my @flips = grep { rand() < erfc(abs($level[$_]) / $own) / 2 } @doubtful;
            push @flips, grep { rand() < 0.2 } 0 .. $bits - 1 if rand() < $bad;
            substr($readout, $_, 1) =~ tr/01/10/ for @flips;
            print "chip$device,$name,$readout\n";
        }
    }
}
