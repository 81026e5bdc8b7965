# What the tangler, the weaver and the formatter share: files, chapter order, C definitions.
package Noweb;
use strict;
use warnings;
use Exporter 'import';
our @EXPORT_OK = qw(slurp update run volume chapters definitions);

sub slurp {
    my ($path) = @_;
    open my $file, '<', $path or die "$path: $!\n";
    local $/;
    return scalar <$file>;
}

# Writes atomically, and leaves an unchanged file's time alone so that make rebuilds nothing.
sub update {
    my ($path, $text) = @_;
    return if -e $path && slurp($path) eq $text;
    open my $file, '>', "$path.tmp" or die "$path.tmp: $!\n";
    print {$file} $text or die "$path.tmp: $!\n";
    close $file or die "$path.tmp: $!\n";
    rename "$path.tmp", $path or die "$path: $!\n";
    return;
}

sub run {
    my @command = @_;
    open my $pipe, '-|', @command or die "$command[0]: $!\n";
    my $output = do { local $/; <$pipe> };
    close $pipe or die "$command[0] failed\n";
    return $output;
}

# The chapters of "paper" or "program", in their order.
sub volume {
    my ($name) = @_;
    return map { glob } slurp("$name.nw") =~ /^%include (\S+)$/mg;
}

# All chapters. Each must be in one of the volumes.
sub chapters {
    my @listed = map { volume($_) } qw(paper program);
    my %listed = map { $_ => 1 } @listed;
    $listed{$_} or die "$_: not included by paper.nw or program.nw\n" for glob 'chapters/*/*.nw chapters/*/*/*.nw';
    return @listed;
}

# The functions, types and macros that a formatted piece of C defines.
sub definitions {
    my ($code) = @_;
    my @names = $code =~ /^(?:PB_PRINTF\(\d\) )?(?=\w)[^(){};=\n]*?(\w+)\([^{};]*\)\n\{/mg;
    push @names, $code =~ /^(?:\}|typedef [^(\n]*) (\w+);$/mg, $code =~ /^#define (\w+)/mg;
    return grep { /^(?:pb|pufbound|plain)_/i } @names;
}

1;
