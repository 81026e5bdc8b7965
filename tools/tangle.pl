#!/usr/bin/perl
# Usage: tangle.pl DIR. Writes each root chunk twice: plain to DIR/src, and with #line
# directives that point into the chapters to DIR/lined.
#
# A header gets its include guard, and nothing else is added. A chunk is defined once, since
# chunks of one name would merge without a word.
use strict;
use warnings;
use File::Path 'make_path';
use FindBin;
use lib $FindBin::Bin;
use Noweb qw(slurp update run chapters);

my $out = shift or die "usage: tangle.pl DIR\n";
my @chapters = chapters();
my (%root, %defined, %used, @faults);
for my $chapter (@chapters) {
    my $number = 0;
    for (split /\n/, slurp($chapter)) {
        my $place = "$chapter:" . ++$number;
        push @faults, "$place: code runs off the page\n" if $defined{''} && !/<<.*>>$|^@ %def/ && length s/\@<</<</gr > 96;
        if (/^<<(.*)>>=$/) {
            my $name = $1;
            push @faults, "$place: <<$name>> is also defined at $defined{$name}\n"
                if $defined{$name} && $name !~ /^simd[:.]/;    # each kernel stands beside its method
            $defined{$_} = $place for $name, '';
            $root{$name} = $chapter if $name =~ /^[\w-]+\.[ch]$/;
        } elsif (/^\@(?: |$)/) {
            delete $defined{''};
        } elsif (/^\s*<<(.*)>>$/) {
            $used{$1} = $place;
        }
    }
    delete $defined{''};
}
die @faults if @faults;
$defined{$_} or die "$used{$_}: undefined chunk <<$_>>\n" for sort keys %used;
$used{$_} or $root{$_} or die "$defined{$_}: unused chunk <<$_>>\n" for sort keys %defined;

make_path("$out/src", "$out/lined");
update("$out/roots.nw", join '', "<<*>>=\n", map { "//file $_\n<<$_>>\n" } sort keys %root);

sub tangle {
    my (undef, %files) = split m{^//file (\S+)\n}m, run('notangle', @_, "$out/roots.nw", @chapters);
    s/^#line \d+ ".*roots\.nw"\n//mg for values %files;
    return \%files;
}
my %version = (src => tangle(), lined => tangle('-L#line %L "%F"%N'));
s/^(\}[^\n]*\n)(?=\S)/$1\n/mg for values %{ $version{src} };

for my $folder (sort keys %version) {
    for my $name (sort keys %root) {
        my $text = $version{$folder}{$name};
        my $guard = uc($name =~ /^pufbound/ ? $name : "pufbound_$name") =~ s/\W/_/gr;
        $text = "#ifndef $guard\n#define $guard\n\n$text\n#endif\n" if $name =~ /\.h$/;
        update("$out/$folder/$name", "/* Tangled from $root{$name}. GPL-3.0-or-later. */\n$text");
    }
}
unlink grep { !$root{s{.*/}{}r} } glob "$out/src/* $out/lined/*";
