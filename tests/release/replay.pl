#!/usr/bin/perl
# Usage: replay.pl PUFBOUND, in this folder. Repeats the calls that calls.txt recorded from release
# 1.0.0, and names each difference that could break a program. Fields, columns and rows may be
# added, and a bound may get tighter.
use strict;
use warnings;
use JSON::PP;
use Scalar::Util 'looks_like_number';
use Text::ParseWords 'parse_line';

sub rows {
    my ($output) = @_;
    return @{ decode_json($output)->{results} } if $output =~ /^\{/;
    my ($header, @lines) = map { [ parse_line(',', 0, $_) ] } split /\n/, $output;
    return map { my $line = $_; +{ map { ("$_ $header->[$_]" => $line->[$_] // '') } 0 .. $#$header } } @lines;
}

sub same {
    my ($old, $new) = @_;
    return !defined $new if !defined $old;
    return 0 if !defined $new;
    return looks_like_number($old) ? abs($new - $old) <= 1e-9 * abs $old : $new eq $old;
}

# The confident row is the better of two bounds, and the one of the release keeps nine tenths of the
# error level. That costs it at most log2(10/9) bits.
sub confident_holds {
    my ($old, $new) = @_;
    return $new->{entropy} > $old->{entropy} if $new->{method} ne $old->{method};
    return $new->{entropy} >= $old->{entropy} - log(10 / 9) / log(2) - 1e-9;
}

sub field_holds {
    my ($call, $old, $new, $name) = @_;
    return 0 if !exists $new->{$name};
    return confident_holds($old, $new) if ($old->{kind} // '') eq 'confident' && $name =~ /^(entropy|method)$/;
    # A tighter bound gives a smaller design. A design's entropy is the verdict, which is rounded down.
    return 1 if $call =~ /^design .*--confidence/ && $new->{puf_bits} < $old->{puf_bits};
    return $new->{$name} > $old->{$name} - 0.01 if $name eq 'entropy' && $call =~ /^design/;
    return 1 if $name eq 'detail';    # words for people
    return same($old->{$name}, $new->{$name});
}

my ($pufbound) = @ARGV;
my $recorded = do { local (@ARGV, $/) = 'calls.txt'; <> };
my ($calls, @faults) = (0);
while ($recorded =~ /^\$ (.*?)\n(.*?)^exit (\d)\n/gms) {
    my ($call, $old_output, $old_status) = ($1, $2, $3);
    my @words = split ' ', $call;
    open my $pipe, '-|', $pufbound, @words or die "$pufbound: $!\n";
    my $output = do { local $/; <$pipe> } // '';
    close $pipe;
    $calls++;
    push @faults, "$call: exit status " . ($? >> 8) . ", was $old_status" if $? != $old_status << 8;
    my @new = rows($output);
    my $number = 0;
    for my $old (rows($old_output)) {
        my $new = $new[ $number++ ] // {};
        push @faults, map { "$call: row $number, $_: " . ($new->{$_} // 'none') . ', was ' . ($old->{$_} // 'null') }
            grep { !field_holds($call, $old, $new, $_) } sort keys %$old;
    }
}
print map { "$_\n" } @faults, "$calls calls, " . @faults . ' faults';
exit(@faults ? 1 : 0);
