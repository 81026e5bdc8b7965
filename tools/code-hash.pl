#!/usr/bin/perl
# Usage: code-hash.pl [CSV...]. Prints a hash of the code that the studies of coverage run. Given
# their results, it fails unless every row ends with that hash. Prose, comments and white space do
# not count, since they change no result.
use strict;
use warnings;
use Digest::SHA 'sha256_hex';
use FindBin;
use lib $FindBin::Bin;
use Noweb 'slurp';

my @chapters = sort grep { -f } glob join ' ',
    (map { "chapters/$_/*.nw chapters/$_/*/*.nw" } qw(base codes population stores bounds dependence verdict)),
    map { "chapters/studies/$_.nw" } qw(study-tools draw-samples chip-populations coverage coverage-dependent);
@chapters or die "code-hash.pl: no chapter is in this folder\n";
my $code = join '', map { slurp($_) =~ /^(<<[^\n]*>>=\n.*?)^\@(?: %def[^\n]*)?$/msg } @chapters;
my $hash = substr sha256_hex($code =~ s{/\*.*?\*/}{}gsr =~ s/\s+//gr), 0, 16;

print "$hash\n" if !@ARGV;
for my $path (@ARGV) {
    my (undef, @rows) = split /\n/, slurp($path);
    die "$path was recorded by other code than $hash; run 'make coverage'\n" if !@rows || grep { !/,$hash$/ } @rows;
}
