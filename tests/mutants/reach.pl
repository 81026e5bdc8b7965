#!/usr/bin/perl
# Usage: reach.pl OBJECTS. Runs each trial on objects that were compiled with --coverage, and prints
# its seconds, its name and the lines that it ran. A trial that needs more than the programs fails
# here, and is left out.
use strict;
use warnings;
use File::Basename 'basename';
use File::Spec;
use Time::HiRes 'time';
use lib 'tools', 'tests/mutants';
use Noweb 'run';
use Trials qw(trials passes in_parallel);

my $objects = File::Spec->rel2abs($ARGV[0]);

sub trace {
    my ($trial, $folder) = @_;
    local @ENV{qw(GCOV_PREFIX GCOV_PREFIX_STRIP)} = ($folder, 99);
    my $start = time;
    passes($trial, $folder, sub { "$objects/$_[0].o" }, 600) or warn("left out: $trial\n"), return '';
    my $seconds = time - $start;
    symlink $_, "$folder/" . basename $_ for glob "$objects/*.gcno";
    my @counts = grep { -e s/gcda$/gcno/r } glob "$folder/*.gcda" or return '';
    my ($chapter, %ran);
    for (split /\n/, run('gcov', '--stdout', @counts)) {
        $chapter = $1 if /^ *-: *0:Source:(.*)/;
        $ran{"$chapter:$1"} = 1 if /^ *\d+\*?: *(\d+):/;
    }
    return sprintf "%.2f\t%s\t%s\n", $seconds, $trial, join ' ', sort keys %ran;
}

print in_parallel(\&trace, trials());
