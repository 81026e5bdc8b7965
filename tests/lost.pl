#!/usr/bin/perl
# Usage: lost.pl n=N t=T blocks=B [NAME=VALUE...] <TABLE. Counts the keys that a store loses, from the
# errors alone and without a decoder, and prints "ATTEMPTS LOST" for each condition. A row of the table is
# DEVICE,BITS or DEVICE,CONDITION,BITS, and the first condition is that of the enrolment.
#
#   n, t      the outer code       copies    its inner repetition; whole=1 repeats all blocks in a run
#   enrol     readouts (1)         stable    readouts that must agree; pairs=1 is von Neumann's rule
#   stride    between blocks       cells     a list of positions
#   seen      writes that many readouts of each device and condition to the file `seen`, and tries the others
use strict;
use warnings;
use List::Util qw(any max sum0 uniq);

my %o = (copies => 1, enrol => 1, stable => 0, seen => 0, map { split /=/ } @ARGV);
my (@names, @conditions, %readouts);
while (<STDIN>) {
    my ($name, $condition, $bits) = /^([^,]*)(,[^,]*|),([01]+)$/ or die "line $.: not a readout\n";
    push @names, $name;
    push @conditions, $condition;
    push @{ $readouts{$name}{$condition} }, $bits;
}
@conditions = uniq @conditions;

sub ones { my ($cell, @rows) = @_; return sum0 map { substr $_, $cell, 1 } @rows }

# The cells of each block, with the copies of a bit side by side; nothing if the device keeps too few.
sub blocks_of {
    my ($key, @first) = @_;
    my @cells = $o{cells} ? split /,/, $o{cells} : 0 .. length($key) - 1;
    my $is_stable = sub { !$o{stable} || ones($_[0], @first[ 0 .. $o{stable} - 1 ]) % $o{stable} == 0 };
    my $differ = sub { $is_stable->($_[0]) && $is_stable->($_[1]) && substr($key, $_[0], 1) ne substr($key, $_[1], 1) };
    @cells = $o{pairs} ? map { $cells[ 2 * $_ ] } grep { $differ->(@cells[ 2 * $_, 2 * $_ + 1 ]) } 0 .. @cells / 2 - 1
        : grep { $is_stable->($_) } @cells;
    my $length = $o{n} * $o{copies};
    return if @cells < $length * $o{blocks};
    return map {
        my $block = $_;
        [ map { $cells[ $o{whole} ? ($_ % $o{copies} * $o{blocks} + $block) * $o{n} + int($_ / $o{copies})
            : $block * ($o{stride} // $length) + $_ ] } 0 .. $length - 1 ];
    } 0 .. $o{blocks} - 1;
}

# A group of copies is wrong if at least half of them are. Few cells err, so only those are looked at.
sub loses {
    my ($errors, $place) = @_;
    my (%copies, %wrong);
    while ($errors =~ /\x01/g) {
        my $at = $place->[ pos($errors) - 1 ] // next;
        $wrong{ $at->[0] }++ if ++$copies{"@$at"} == int(($o{copies} + 1) / 2);
    }
    return any { $_ > $o{t} } values %wrong;
}

my (%tried, %lost, @seen);
for my $name (uniq @names) {
    my @first = @{ $readouts{$name}{ $conditions[0] } };
    my $key = join '', map { 2 * ones($_, @first[ 0 .. $o{enrol} - 1 ]) >= $o{enrol} ? 1 : 0 } 0 .. length($first[0]) - 1;
    my @blocks = blocks_of($key, @first);
    my @place;
    for my $block (0 .. $#blocks) {
        $place[ $blocks[$block][$_] ] = [ $block, int($_ / $o{copies}) ] for 0 .. $#{ $blocks[$block] };
    }
    for my $condition (@conditions) {
        my @later = @{ $readouts{$name}{$condition} // [] };
        my @used = splice @later, 0, max($o{seen}, $condition eq $conditions[0] ? @o{qw(enrol stable)} : 0);
        push @seen, map { "$name$condition,$_\n" } @used;
        $tried{$condition} += @later;
        $lost{$condition} += grep { !@blocks || loses($_ ^ $key, \@place) } @later;
    }
}
if ($o{seen}) {
    open my $out, '>', 'seen' or die "seen: $!\n";
    print {$out} @seen;
    close $out or die "seen: $!\n";
}
print "$tried{$_} $lost{$_}\n" for @conditions;
