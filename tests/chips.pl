#!/usr/bin/perl
# Usage: chips.pl DIR [CONDITION...]. Simulates SRAM dumps for the manual: 60 chips with 5 readouts of 256
# bytes. Each cell has a small bias of its own, and each readout flips 2 % of the bits. Each condition
# gets a folder of such readouts, and turns another 1 % of the cells of the one before.
use strict;
use warnings;
use File::Path 'make_path';

my ($dir, @conditions) = @ARGV;
defined $dir or die "usage: chips.pl DIR [CONDITION...]\n";
srand 1;
my @bias = map { 0.42 + 0.2 * rand } 1 .. 2048;
for my $chip (1 .. 60) {
    my @cells = map { rand() < $_ ? 1 : 0 } @bias;
    for my $folder (@conditions ? map { "$dir/chip$chip/$_" } @conditions : "$dir/chip$chip") {
        make_path($folder);
        for my $readout (1 .. 5) {
            my $bits = join '', map { rand() < 0.02 ? 1 - $_ : $_ } @cells;
            open my $file, '>', "$folder/$readout.txt" or die "$folder: $!\n";
            print {$file} join(' ', unpack '(H2)*', pack 'B*', $_), "\n" for unpack '(a128)*', $bits;
            close $file or die "$folder: $!\n";
        }
        @cells = map { rand() < 0.01 ? 1 - $_ : $_ } @cells if @conditions;
    }
}
