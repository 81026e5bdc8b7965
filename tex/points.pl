#!/usr/bin/perl
# Usage: points.pl NAME. Gathers the results that one figure shows into tab-separated rows.
use strict;
use warnings;
use lib 'tex';
use Results;

sub lines {
    my ($header, @rows) = @_;
    return join '', map { join("\t", @$_) . "\n" } [ split /,/, $header ], @rows;
}

sub columns {
    my ($file, @names) = @_;
    return lines(join(',', @names), map { [ @{$_}{@names} ] } rows($file));
}

sub histogram {
    my ($code, $file, $series) = @_;
    my $prefix = "$file $code $series";
    my $width = value("$prefix-width");
    return map {
        [ $code, $series, $_ * $width, $width, value("$prefix-bin-$_") / value("$prefix-devices"),
          key_bits($code), value("grouping-0.05-max $code grouping") ]
    } grep { known("$prefix-bin-$_") } 0 .. 99;
}

my $alias = sub { columns('alias', qw(position ones devices)) };
my %points = (
    heatmap => $alias,
    perbit => $alias,
    cosets => sub { columns('cosets', qw(coset guess word flips probability)) },
    (map { my $name = $_; $name => sub { columns("blocks-$name", qw(code model method block entropy)) } } qw(nk exact)),
    ranks => sub {
        lines('code,series,from,width,share,k,bound',
            map { histogram($_, 'ranks', 'measured'), histogram($_, 'simulated', 'simulated') } @CODES);
    },
    tradeoff => sub {
        lines('code,theta,flip_vectors,share',
            map { [ @{$_}{qw(code name flip_vectors)}, $_->{lower} / value("ind $_->{code} sphere") ] } rows('tradeoff'));
    },
    chips => sub {
        lines('series,devices,sphere,phantoms,best,verdict',
            map { [ $_->{name} =~ s/-.*//r, @{$_}{qw(devices sphere phantoms best)}, $_->{verdict} // 0 ] } rows('few'), rows('subsets'));
    },
    lost => sub {
        lines('t,ber,distance,predicted,lost,attempts', map {
            my $code = $_->{code};
            [ map { value("esp32 $code $_") } qw(t at-ber at-distance predicted lost attempts) ]
        } grep { $_->{code} =~ /^bch/ && $_->{name} eq 't' } rows('esp32'));
    },
    overview => sub {
        lines('code,key,iid,ind', map { [ $_, key_bits($_), best('iid', $_), best('ind', $_) ] } @CODES);
    },
    enclosure => sub {
        lines('code,value,grouping,sphere,attack,infoset', map {
            my $code = $_;
            [ $code, best('ind', $code), map { value(s/C/$code/r) }
                'grouping-0.05-max C grouping', 'ind C sphere', 'ind C attack', 'infoset C attack' ]
        } @CODES);
    },
);
my $name = shift // '';
print +($points{$name} or die "no figure is named '$name'\n")->();
