package Writing;
# Small tools with which the forms are written. A response is a string of 0 and 1.
use strict;
use warnings;
use Exporter 'import';
use File::Path 'make_path';
use File::Temp 'tempdir';

our @EXPORT = qw(save bytes hexes hex_of words wrap lines turned noisy tool npy);
my $scratch = tempdir(CLEANUP => 1);

sub save {
    my ($path, $text) = @_;
    make_path($path =~ s{/[^/]*$}{}r);
    open my $file, '>:raw', $path or die "$path: $!\n";
    print {$file} $text;
    return close $file;
}
sub bytes  { return unpack 'C*', pack 'B*', shift }
sub hexes  { my ($format, $bits) = @_; return map { sprintf $format, $_ } bytes($bits) }
sub hex_of { return unpack 'H*', pack 'B*', shift }
sub wrap   { my ($size, @items) = @_; return map { [ splice @items, 0, $size ] } 1 .. (@items + $size - 1) / $size }
sub lines  { my ($size, $glue, @items) = @_; return join '', map { join($glue, @$_) . "\n" } wrap($size, @items) }
sub turned { my @rows = @_; return map { my $i = $_; [ map { $_->[$i] } @rows ] } 0 .. $#{ $rows[0] } }

# The words of a pack template. A form that needs them skips a response that is no whole number of them.
sub words {
    my ($template, $format, $bits) = @_;
    die "skip\n" if length($bits) % (8 * length pack $template, 0);
    return map { sprintf $format, $_ } unpack "$template*", pack 'B*', $bits;
}

# Readouts 1, 2 and 3 each have their own two errors, so their majority is the response.
sub noisy {
    my ($bits, $readout) = @_;
    substr($bits, $_, 1) =~ tr/01/10/ for $readout, $readout + 4;
    return $bits;
}

# tool FILES COMMAND...: what a real program prints, in a folder with these files or with the response as "raw".
sub tool {
    my ($files, @command) = @_;
    my $folder = tempdir(DIR => $scratch);
    $files = { raw => pack 'B*', $files } if !ref $files;
    save("$folder/$_", $files->{$_}) for keys %$files;
    open my $pipe, '-|:raw', 'env', '-C', $folder, @command or die "@command: $!\n";
    my $output = do { local $/; <$pipe> };
    close $pipe or die "@command failed\n";
    return $output;
}

sub npy {
    my ($type, $shape, $data, $order) = @_;
    my $header = "{'descr': '$type', 'fortran_order': " . ($order // 'False') . ", 'shape': ($shape), }\n";
    return "\x93NUMPY\1\0" . pack('v', length $header) . $header . $data;
}

1;
