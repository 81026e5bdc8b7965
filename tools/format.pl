#!/usr/bin/perl
# Usage: format.pl [--check]. Runs clang-format on every code chunk, as the reader sees it, and
# renews the chunk's "@ %def" line. With --check it names the chapters that would change.
use strict;
use warnings;
use File::Temp 'tempdir';
use FindBin;
use lib $FindBin::Bin;
use Noweb qw(slurp update run chapters definitions);

my $check = @ARGV && $ARGV[0] eq '--check';
my $scratch = tempdir(CLEANUP => 1);
my $chunk = qr/^(<<[^\n]*>>=\n)(.*?)^\@(?: %def[^\n]*)?\n/ms;
my @chapters = chapters();
my (@files, @uses);

# A chunk stands at the top of its file if it is a root, or is used unindented by such a chunk.
my (%unindented, %top);
for my $text (map { slurp($_) } @chapters) {
    while ($text =~ /$chunk/g) {
        my ($heading, $code) = ($1, $2);
        push @{ $unindented{$heading} }, map { "$_=\n" } $code =~ /^(<<.*>>)$/mg;
    }
}
for (my @open = grep { /\.[ch]>>=$/ } keys %unindented; my $heading = pop @open;) {
    $top{$heading}++ or push @open, @{ $unindented{$heading} // [] };
}

# Statements are formatted inside a function, or "a * b" would pass for a declaration. The rows
# of a table are left as they are.
sub kind {
    my ($heading, $code) = @_;
    return $code =~ /\A\{/ ? 'rows' : $top{$heading} ? 'top' : 'statements';
}

for my $text (map { slurp($_) } @chapters) {
    while ($text =~ /$chunk/g) {
        my ($heading, $code) = ($1, $2);
        my $kind = kind($heading, $code);
        $code =~ s{^\s*?(<<[^\n]*>>)$}{push @uses, $1; "// CHUNK_$#uses"}mge;
        push @files, "$scratch/" . @files . "-$kind.c";
        update($files[-1], ($kind eq 'statements' ? "void f(void)\n{\n$code}\n" : $code) =~ s/\@<</<</gr);
    }
}
update("$scratch/wider", slurp('.clang-format') =~ s/ColumnLimit: (\d+)/'ColumnLimit: ' . ($1 + 4)/er);
run('clang-format', '--style=file:.clang-format', '-i', grep { /-top/ } @files);
run('clang-format', "--style=file:$scratch/wider", '-i', grep { /-statements/ } @files);

sub formatted {
    my ($heading) = @_;
    my $file = shift @files;
    my $code = slurp($file) =~ s/<</\@<</gr =~ s{// CHUNK_(\d+)}{$uses[$1]}gr;
    $code = $code =~ s/\A.*\n.*\n|\}\n\z//gr =~ s/^    //mgr if $file =~ /-statements/;
    my @names = definitions($code);
    return "$heading$code\@" . (@names ? " %def @names" : '') . "\n";
}

my $status = 0;
for my $chapter (@chapters) {
    my $old = slurp($chapter);
    my $new = $old =~ s/$chunk/formatted($1)/ger;
    if (!$check) {
        update($chapter, $new);
    } elsif ($new ne $old) {
        warn "$chapter: not formatted; run make format\n";
        $status = 1;
    }
}
exit $status;
