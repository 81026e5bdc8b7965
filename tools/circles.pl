#!/usr/bin/perl
# Usage: circles.pl SOURCES OBJECTS. A unit is a C file with its header. It needs another if it
# includes that one's header, or if its object uses a symbol of it. Fails if units need each other,
# or if the command includes a header of ours other than pufbound.h.
use strict;
use warnings;
use FindBin;
use lib $FindBin::Bin;
use Noweb qw(slurp run);

my ($sources, $objects) = @ARGV;
@ARGV == 2 or die "usage: circles.pl SOURCES OBJECTS\n";
my (%needs, %definer, %uses, @faults);

for my $path (glob "$sources/*.[ch]") {
    my ($unit) = $path =~ m{([\w-]+)\.[ch]$};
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
die @faults if @faults;
print scalar(keys %visited), " units, and no circle\n";
