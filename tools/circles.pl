#!/usr/bin/perl
# Usage: circles.pl SOURCES OBJECTS [VOLUME...]. A unit is a C file with its header. It needs another
# if it includes that one's header, or if its object uses a symbol of it. Fails if units need each
# other, or if the command includes a header of ours other than pufbound.h. Given volumes, it also
# fails if a unit needs one that they print later.
use strict;
use warnings;
use FindBin;
use lib $FindBin::Bin;
use Noweb qw(slurp run volume);

my ($sources, $objects, @volumes) = @ARGV;
@ARGV >= 2 or die "usage: circles.pl SOURCES OBJECTS [VOLUME...]\n";
my (%is_source, %needs, %definer, %uses, @faults);

for my $path (glob "$sources/*.[ch]") {
    my ($unit) = $path =~ m{([\w-]+)\.[ch]$};
    $is_source{$unit} = 1;
    $needs{$unit}{$_} = 1 for slurp($path) =~ /^#include "([\w-]+)\.h"/mg;
}
push @faults, map { "the command includes $_.h\n" } grep { $_ ne 'pufbound' } sort keys %{ $needs{main} };

# The kernels are the body of simd.h, compiled once for each path.
for my $object (glob "$objects/*.o") {
    my ($unit) = $object =~ m{(kernels|[\w-]+)(?:-\w+)?\.o$};
    next if !-e "$sources/$unit.c";
    $unit = 'simd' if $unit eq 'kernels';
    for (split /\n/, run('nm', '--extern-only', '--portability', $object)) {
        my ($symbol, $type) = split;
        $type eq 'U' ? push @{ $uses{$unit} }, $symbol : ($definer{$symbol} = $unit);
    }
}
%definer or die "$objects: no object was found\n";
for my $unit (keys %uses) {
    $needs{$unit}{$_} = 1 for grep { defined } @definer{ @{ $uses{$unit} } };
}

my %visited;

sub visit {
    my @path = @_;
    return if $visited{ $path[-1] }++;
    for my $next (grep { $_ ne $path[-1] } sort keys %{ $needs{ $path[-1] } }) {
        my ($start) = grep { $path[$_] eq $next } 0 .. $#path;
        push @faults, 'a circle: ' . join(' -> ', @path[ $start .. $#path ], $next) . "\n" if defined $start;
        visit(@path, $next);
    }
    return;
}
visit($_) for sort keys %needs;

# The public header may come first: it declares functions of later chapters, but needs none of them.
# A header that is not among the sources, such as the embedded figures, has no place in a volume.
if (@volumes) {
    my @chapters = map { volume($_) } @volumes;
    my %place;
    for my $i (0 .. $#chapters) {
        $place{$_} //= $i for slurp($chapters[$i]) =~ /^<<([\w-]+)\.[ch]>>=$/mg;
    }
    push @faults, map { "$_ is in no chapter\n" } grep { !defined $place{$_} } sort keys %is_source;
    for my $unit (grep { defined $place{$_} } sort keys %needs) {
        push @faults, map { "$chapters[$place{$unit}] needs $chapters[$place{$_}], which comes later\n" }
          grep { ($place{$_} // 0) > $place{$unit} } sort keys %{ $needs{$unit} };
    }
}
die @faults if @faults;
print scalar(keys %visited), ' units, and no circle', @volumes ? "; none needs a later one\n" : "\n";
