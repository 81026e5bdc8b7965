#!/usr/bin/perl
# Usage: replay.pl PUFBOUND RELEASE, in this folder. Repeats the calls that RELEASE/calls.txt recorded
# and the options that RELEASE/options.txt lists, and names each difference that could break a
# program. Fields, trailing columns and rows may be added, a bound may get tighter, and words for
# people may change. The releases share their input files, but for the alias.csv that each wrote.
use strict;
use warnings;
use JSON::PP;
use List::Util qw(first max min);
use Scalar::Util 'looks_like_number';
use Text::ParseWords 'parse_line';

my ($pufbound, $release) = @ARGV;
@ARGV == 2 or die "usage: replay.pl PUFBOUND RELEASE\n";
sub slurp { local (@ARGV, $/) = @_; return scalar <> }

# What the command prints, and its status. Standard error is taken too if `$both` is true.
sub call {
    my ($both, @words) = @_;
    my $child = open(my $pipe, '-|') // die "fork: $!\n";
    if (!$child) {
        open STDERR, $both ? '>&STDOUT' : '>/dev/null' or die "$!\n";
        exec $pufbound, map { $_ eq 'alias.csv' ? "$release/$_" : $_ } @words or die "$pufbound: $!\n";
    }
    my $output = do { local $/; <$pipe> } // '';
    close $pipe;
    return ($output, $? & 127 ? "signal $?" : $? >> 8);
}

# The rows of each table. A row of CSV also has the header, whose order a program may rely on.
sub tables {
    my ($output) = @_;
    if ($output =~ /^\{/) {
        my $json = decode_json($output);
        return { results => $json->{results}, verdicts => $json->{verdicts} // [], input => [ $json->{input} // () ] };
    }
    my ($header, @lines) = split /\n/, $output;
    my @rows = map { +{ header => $header } } @lines;
    @{ $rows[$_] }{ split /,/, $header } = map { $_ // '' } parse_line(',', 0, $lines[$_]) for 0 .. $#lines;
    return { results => \@rows };
}

sub same {
    my ($old, $new) = @_;
    return !defined $new if !defined $old;
    return 0 if !defined $new;
    return looks_like_number($old) ? looks_like_number($new) && abs($new - $old) <= 1e-9 * abs $old : $new eq $old;
}

# Release 1.0.0 had no verdict, and one confident bound. The confident row is the better of two, and
# the one of that release keeps nine tenths of the error level. That costs it at most log2(10/9) bits.
sub first_release_allows {
    my ($call, $old, $new, $name) = @_;
    if (($old->{kind} // '') eq 'confident' && $name =~ /^(entropy|method)$/) {
        return $new->{entropy} > $old->{entropy} if $new->{method} ne $old->{method};
        return $new->{entropy} >= $old->{entropy} - log(10 / 9) / log(2) - 1e-9;
    }
    # A tighter bound gives a smaller design. A design's entropy is the verdict, which is rounded down.
    return 1 if $call =~ /^design .*--confidence/ && $new->{puf_bits} < $old->{puf_bits};
    return $name eq 'entropy' && $call =~ /^design/ && $new->{entropy} > $old->{entropy} - 0.01;
}

# A bound may move towards the recorded bound on its other side, and no further. Where the call
# recorded none, nothing shows that a new value is still a bound, so it must stay.
sub tighter {
    my ($recorded, $old, $new, $name) = @_;
    my ($was, $is) = ($old->{$name}, $new->{$name});
    return 0 if $name !~ /^(entropy|at_most)$/ || grep { !looks_like_number($_) } $was, $is;
    my $verdict = (first { $_->{code} eq $old->{code} } @{ $recorded->{verdicts} }) // return 0;
    my ($least, $most) = map { $_ // $was } @{$verdict}{qw(entropy at_most)};
    my $kind = $old->{kind} // ($name eq 'entropy' ? 'lower' : 'upper');
    return $is >= $was && $is <= max($was, $most) if $kind =~ /^(lower|confident)$/;
    return $kind eq 'upper' && $is <= $was && $is >= min($was, $least);
}

# On readouts, a verdict may fall under the rules that came after 1.1.0: it takes the whole dump as evidence,
# holds for one readout too, and pays for chips that differ. It then speaks for fewer chips, its coverage is
# measured, and a design may need more bits. The fitted model's rows took their sizes from a shrinkage that
# overstated them. Its upper end is that of a chip measured on the key's own cells, and may move by a per cent.
sub later_rules_allow {
    my ($call, $old, $new, $name) = @_;
    my ($was, $is) = ($old->{$name}, $new->{$name});
    my ($confident, $fitted) = (scalar($call =~ /--confidence/), ($old->{model} // '') eq 'dependent');
    return 0 if $call !~ /^(entropy|design) \w+\.csv/ || $call =~ /--trust-model/ || !defined $is;
    if ($call =~ /^design .*--key-bits (\S+) --failure (\S+)/ && $old->{code}) {
        return $confident && $name ne 'model' && $new->{entropy} >= $1 && $new->{failure} <= $2;
    }
    return 1 if $name eq 'reason' && $is =~ /single readout/;
    return $confident && $is eq 'measured' && exists $old->{at_most} if $name eq 'coverage';
    return $is <= $was && $is > 0 if $name =~ /^(share|with_twice|with_ten_times)$/ && ($confident || $fitted);
    return abs($is / $was - 1) < 0.01 if $fitted && $confident && ($name eq 'at_most' || $name eq 'entropy' && ($old->{kind} // '') eq 'upper');
    return $name eq 'entropy' && $confident && $is <= $was && (exists $old->{at_most} || $fitted);
}

sub field_holds {
    my ($call, $recorded, $old, $new, $name) = @_;
    return 0 if !exists $new->{$name};
    return 1 if same($old->{$name}, $new->{$name});
    return index("$new->{header},", "$old->{header},") == 0 if $name eq 'header';
    return 1 if later_rules_allow($call, $old, $new, $name);
    return defined $old->{$name} == defined $new->{$name} if $name =~ /^(detail|reason|assumes)$/;
    return first_release_allows($call, $old, $new, $name) if $release eq '1.0.0';
    # Without --ber, 1.1.0 gave a design another failure rate than `failure` did. Correcting that may
    # change the design, which must still meet its goal.
    if ($call =~ /^design (?!.*--ber).*--key-bits (\S+) --failure (\S+)/ && $old->{code}) {
        my ($bits, $rate) = ($1, $2);
        return $name ne 'model' && defined $new->{$name} && $new->{entropy} >= $bits && $new->{failure} <= $rate;
    }
    return tighter($recorded, $old, $new, $name);
}

# No design is offered for an error rate that the readouts refute. Such a call must now say so and exit with 1,
# and --trust-model, which turns that rule off, must still give a design that meets the goal.
sub is_refuted {
    my ($call) = @_;
    my ($bits, $rate) = $call =~ /^design \w+\.csv --key-bits (\S+) --failure (\S+) --ber .*--json/ or return 0;
    my ($output, $status) = call(0, split ' ', $call);
    return 0 if $status != 1 || $output !~ /--ber \S+ is below the rate/;
    my ($design) = @{ tables((call(0, split(' ', $call), '--trust-model'))[0])->{results} };
    return $design && $design->{entropy} >= $bits && $design->{failure} <= $rate;
}

# The recorded rows must come in their order. Those of 1.0.0 must also keep their numbers.
sub call_faults {
    my ($call, $old_output, $old_status) = @_;
    my ($output, $status) = call(0, split ' ', $call);
    return if $status ne $old_status && is_refuted($call);
    my @faults = $status eq $old_status ? () : "exit status $status, was $old_status";
    my ($recorded, $found) = (tables($old_output), tables($output));
    for my $table (sort keys %$recorded) {
        my ($rows, $next) = ($found->{$table} // [], 0);
        for my $old (@{ $recorded->{$table} }) {
            my $changed = sub { grep { !field_holds($call, $recorded, $old, $_[0], $_) } sort keys %$old };
            $next = (first { !$changed->($rows->[$_]) } $next .. $#$rows) // $next if $release ne '1.0.0';
            my $new = $rows->[ $next++ ] // {};
            push @faults, map { "$table $next, $_: " . ($new->{$_} // 'none') . ', was ' . ($old->{$_} // 'null') } $changed->($new);
        }
    }
    return map { "$call: $_" } @faults;
}

# A line has an option with a value, the commands that took it, and its abbreviations. An option that is
# given twice is refused by its full name, which shows what an abbreviation stands for.
sub option_faults {
    my ($name, $value, $commands, $prefixes) = $_[0] =~ /^--([a-z-]+)(\S*) \| (.+) \|(.*)$/ or die "bad line: $_[0]\n";
    my @commands = split ' ', $commands;
    my $twice = sub { join ' ', call(1, $commands[0], "--$_[0]$value", "--$name$value", '--help') };
    my $expected = $twice->($name);
    return map({ "$_ refuses --$name$value" } grep { (call(0, $_, "--$name$value", '--help'))[1] } @commands),
        map { "--$_ is no longer --$name" } grep { $twice->($_) ne $expected } split ' ', $prefixes;
}

my @calls = slurp("$release/calls.txt") =~ /^(\$ .*?^exit \d\n)/gms;
my @options = -e "$release/options.txt" ? split /\n/, slurp("$release/options.txt") : ();
my @faults = (map({ call_faults(/^\$ (.*?)\n(.*)^exit (\d)\n/ms) } @calls), map { option_faults($_) } @options);
print map { "$_\n" } @faults, @calls . ' calls, ' . @options . ' options, ' . @faults . ' faults';
exit(@faults ? 1 : 0);
