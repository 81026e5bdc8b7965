# The faults that `make mutate` plants: chosen ones from the lists in chosen/, and generated ones.
# A fault has a unit, a place "CHAPTER:LINE", a description, and an edit of the tangled C.
# A line of a list reads UNIT: OLD ==> NEW, and replaces the first match in UNIT.c.
package Faults;
use strict;
use warnings;
use Exporter 'import';
use Noweb 'slurp';
our @EXPORT_OK = qw(chosen generated plant);

sub source_of { return slurp("$ENV{LINED}/$_[0].c") }

sub fault {
    my ($unit, $source, $at, $length, $new, $text) = @_;
    my ($line, $chapter, $after) = substr($source, 0, $at) =~ /.*^#line (\d+) "([^"]+)"\n(.*)\z/sm;
    return { unit => $unit, chapter => $chapter, line => $line + $after =~ tr/\n//, text => $text,
        at => $at, length => $length, new => $new };
}

sub plant {
    my ($fault) = @_;
    my $source = source_of($fault->{unit});
    substr $source, $fault->{at}, $fault->{length}, $fault->{new};
    return $source;
}

sub chosen { return map { listed_in($_) } glob 'tests/mutants/chosen/*.txt' }

sub listed_in {
    my ($list) = @_;
    return map {
        my ($unit, $old, $new) = /^([\w-]+): (.+?) ==> ?(.*)$/ or die "$list: cannot read '$_'\n";
        my $pattern = join '(?:\s|#line .*)+', map { quotemeta } split ' ', $old;
        my $source = source_of($unit);
        $source =~ /$pattern/ or die "$list: $unit.c no longer has '$old'\n";
        fault($unit, $source, $-[0], $+[0] - $-[0], $new, "$old ==> $new");
    } grep { /^\w/ } split /\n/, slurp($list);
}

my %swap = (' < ' => ' <= ', ' > ' => ' >= ', ' == ' => ' != ', ' && ' => ' || ', ' + ' => ' - ',
    ' += ' => ' -= ', ' * ' => ' / ', 'fmin(' => 'fmax(', 'pb_min(' => 'pb_max(', 'floor(' => 'ceil(',
    'true' => 'false');
%swap = (%swap, reverse(%swap), '!' => '');
my $operator = join '|', map { /^\w/ ? "\\b\Q$_" : /^!$/ ? '!(?!=)' : quotemeta } sort keys %swap;

# Every single swap of an operator. Strings, comments and lines that allocate are left alone, since
# no test makes an allocation fail.
sub generated {
    my ($unit) = @_;
    my $source = source_of($unit);
    my $code = $source =~ s{/\*.*?\*/|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'}{'_' x length $&}gesr;
    $code =~ s/^.*(?:^#|pb_alloc|pb_alloc_aligned|pb_reserve|pb_no_memory|sizeof).*$/'_' x length $&/gem;
    my @faults;
    while ($code =~ /$operator/g) {
        my ($at, $old) = ($-[0], $&);
        my ($before, $after) = (substr($source, 0, $at) =~ /^ *(.*)\z/m, substr($source, $at + length $old) =~ /(.*)/);
        push @faults, fault($unit, $source, $at, length $old, $swap{$old}, "$before\[$old==>$swap{$old}]$after");
    }
    return @faults;
}

1;
