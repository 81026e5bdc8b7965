package Dumps;
# The forms of a file that holds one device. Each writes the response in $_. A name that ends in "?"
# needs the options of a `try:` line.
use strict;
use warnings;
use Compress::Zlib ();
use Encode 'encode';
use List::Util 'shuffle';
use Writing;

sub addressed {
    my ($format, $size, $step, @items) = @_;
    my $address = 0x20000000 - $step;
    return join '', map { sprintf "$format @$_\n", $address += $step } wrap($size, @items);
}

# A faster and a slower oscillator for each bit, with three samples each.
sub counters {
    my ($bits, $count) = @_;
    return map { my $level = 1 + rand 0.02; map { my $fast = $_; [ map { $count->($level, $fast) } 1 .. 3 ] } $_ ? (1, 0) : (0, 1) } split //, $bits;
}
sub steady { my ($format, $base) = @_; return sub { sprintf $format, $base * ($_[0] + 0.01 * $_[1] + rand 0.001) } }
sub wild   { return sub { int((60 + 40000 * ($_[0] - 1)) * ($_[1] ? 2 + rand 2 : 1 + rand 0.9)) } }
sub rows   { my ($glue, @rows) = @_; return join '', map { join($glue, @$_) . "\n" } @rows }

sub spaced  { return lines(16, ' ', hexes('%02X', $_)) }
sub objcopy { return tool($_, 'sh', '-c', "objcopy -I binary --change-addresses 0x2000 -O $_[0] raw out && cat out") }
sub srec_cat { return tool($_, qw(srec_cat raw -binary -offset 0x1ffe0 -o -), @_) }
sub whole   { words($_[0], '%d', $_); return tool($_, @_[ 1 .. $#_ ], 'raw') }

sub shuffled {
    my @records = split /^/, shift;
    return join '', $records[0] =~ /^S0/ ? shift @records : (), shuffle(@records[ 0 .. $#records - 2 ]), @records[ -2, -1 ];
}

sub indexed {
    my ($header, $format, $step, @items) = @_;
    my $i = -1;
    return $header . join '', map { $i++; sprintf "$format\n", $i * $step, $_ } @items;
}

# The statements of a MIF file. Equal neighbours become a range.
sub mif {
    my ($width, $address_radix, $address, $data_radix, @words) = @_;
    my $text = "-- from Quartus\nWIDTH=$width;\nDEPTH=" . @words . ";\n\nADDRESS_RADIX=$address_radix;\nDATA_RADIX=$data_radix;\n\nCONTENT BEGIN\n";
    for (my ($from, $to) = (0, 0); $from < @words; $from = ++$to) {
        $to++ while $to < $#words && $words[ $to + 1 ] eq $words[$from];
        $text .= $to > $from ? sprintf("\t[$address..$address]", $from, $to) : sprintf "\t$address", $from;
        $text .= "  :   $words[$from];\n";
    }
    return $text . "END;\n";
}
sub coe { my ($radix, $glue, @words) = @_; return "; one chip\nmemory_initialization_radix=$radix;\nmemory_initialization_vector=\n" . join($glue, @words) . ";\n" }

# Three readouts, each after a command.
sub dialogue { my ($bits, $exchange) = @_; return join '', map { $exchange->(noisy($bits, $_), $_) } 1 .. 3 }

my %hex = (
    'hex-spaced'     => \&spaced,
    'hex-unpadded'   => sub { lines(1, '', hexes('%X', $_)) },
    'hex-one-line'   => sub { join(' ', hexes('%x', $_)) . "\n" },
    'hex-plain'      => sub { hex_of($_) },
    'hex-colons'     => sub { join ':', hexes('%02x', $_) },
    'hex-escapes'    => sub { '"' . join('', hexes('\\x%02x', $_)) . "\"\n" },
    'hex-words'      => sub { lines(4, ' ', words('N', '0x%x', $_)) },
    'hex-long-words' => sub { lines(2, ', ', words('Q>', '%016x', $_)) },
    'hex-c-one-line' => sub { 'uint8_t puf[] = {' . join(', ', hexes('0x%x', $_)) . "}; // cold\n" },
    'hex-c-comments' => sub { "const uint8_t puf[] = {\n" . lines(12, ', ', hexes('0x%02x', $_)) =~ s{^(.*)$}{\t/* row */ $1,}mgr . "};\n" },
    'hex-addresses'  => sub { addressed('0x%08X:', 8, 8, hexes('%02X', $_)) },
    'hex-no-colon'   => sub { addressed('%08x', 16, 16, hexes('%02x', $_)) },
    'hex-labelled'   => sub { spaced() =~ s/^/SRAM: /mgr },
    'hex-indexed'    => sub { indexed("index,value\n", '%d,%s', 1, hexes('%02X', $_)) },
    'hex-log'        => sub { "\e[0mBooting v1.2\r\nSize: 64\r\n2024-03-01 10:15:01\r\n" . spaced() . "Done, 64 bytes.\r\n\0\0" },
    'hex-stamped'    => sub { spaced() =~ s/^/10:15:01.123 -> /mgr },
    'hex-utf16'      => sub { encode('UTF-16', spaced()) },
    'hex-clock'      => sub { spaced() =~ s/^/12:01:00 /mgr },
    'hex-colours'    => sub { spaced() =~ s/^(.+)$/\e[0;32m$1\e[0m/mgr },
    'hex-hyphens'    => sub { lines(16, '-', hexes('%02X', $_)) },
    'hex-padded'     => sub { spaced() . "\0" x 512 },
    'hex-ruler'      => sub { lines(16, ' ', map { sprintf '%02X', $_ } 0 .. 15) . spaced() },
    'hex-ruler-addresses' => sub { 'Offset ' . lines(16, ' ', map { sprintf '%02X', $_ } 0 .. 15) . addressed('%08X', 16, 16, hexes('%02X', $_)) },
    'hex-memory?'    => sub { addressed('0x%08x:', 4, 16, words('V', '%08x', $_)) },
);

my %debuggers = (
    'gdb-bytes'    => sub { "(gdb) x/64xb buf\n" . addressed('0x%x <buf+8>:', 8, 8, hexes('0x%02x', $_)) =~ s/ 0x/\t0x/gr . "(gdb) \n" },
    'gdb-words?'   => sub { addressed("(gdb) x/4xw\n0x%x:", 4, 16, words('V', '0x%08x', $_)) . "(gdb) quit\n" },
    'jlink-bytes'  => sub { "J-Link>mem8 0x20000000, 0x40\n" . addressed('%08X =', 16, 16, hexes('%02X', $_)) . 'J-Link>' },
    'jlink-halves?' => sub { "J-Link>mem16 0x20000000, 0x20\n" . addressed('%08X =', 8, 16, words('v', '%04X', $_)) . 'J-Link>' },
    'openocd?'     => sub { "> mdh 0x20000000 32\n" . addressed('0x%08x:', 16, 32, words('v', '%04x', $_)) . "\n> " },
    'analyser'     => sub { indexed("Sample in Buffer,TRIGGER,top/resp[7:0],go\r\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX\r\n", '%d,0,%d,1', 1, bytes($_)) },
    'analyser-bit' => sub { indexed("Time [s],Channel 0\n", '%.6f,%d', 1e-5, split //) },
    'analyser-spi?' => sub { indexed("Time [s],Packet ID,MOSI,MISO\n", '%.9f,0,0x00,%s', 2e-6, hexes('0x%02X', $_)) },
    'analyser-units' => sub { my $i = -100; "Capture\n\nSample  Bus  Time\n\n" . join '', map { sprintf "%-8d%s  %.4f s\n", ++$i, $_, $i / 2000 } hexes('%02X', $_) },
);

my %logs = (
    'log-two-answers?' => sub { dialogue($_, sub { "Sent: read -n 0x0\nAnswer (hex): " . hex_of($_[0]) . "\nAnswer (bits): $_[0]\n" }) },
    'log-bare-answers?' => sub { dialogue($_, sub { "> puf read $_[1]\n" . join(' ', hexes('%02x', $_[0])) . "\nOK, ready\n" }) },
    'log-challenges?' => sub { dialogue($_, sub { 'C: ' . reverse($_[0]) . "\nR: $_[0]\n" }) },
    'log-arrows?' => sub { dialogue($_, sub { '>> ' . hex_of(scalar reverse $_[0]) . "\n<< " . hex_of($_[0]) . "\n" }) },
    'log-python?' => sub { dialogue($_, sub { "2024-03-01 10:15:01,12$_[1] INFO sending 0$_[1]\n2024-03-01 10:15:01,45$_[1] INFO received $_[0]\n" }) },
    'log-one-line?' => sub { dialogue($_, sub { 'Challenge: ' . reverse($_[0]) . " Response: $_[0]\n" }) },
    'log-stamped?' => sub { dialogue($_, sub { "[2024-03-01 10:15:0$_[1]] TX 02 00 $_[1]0\n[2024-03-01 10:15:0$_[1]] RX " . join(' ', hexes('%02X', $_[0])) . "\n" }) },
);

my %records = (
    'ihex'          => sub { objcopy('ihex') },
    'ihex-extended' => sub { srec_cat('-intel') },
    'ihex-shuffled' => sub { shuffled(objcopy('ihex')) },
    'srec'          => sub { objcopy('srec') },
    'srec-counted'  => sub { srec_cat('-motorola') },
    'srec-shuffled' => sub { shuffled(objcopy('srec')) },
    'ti-txt'        => sub { srec_cat('-ti-txt') },
    'readmemh'      => sub { objcopy('verilog') },
    'readmemh-vmem' => sub { srec_cat('-vmem', 8) },
    'readmemh-words?' => sub { "// memory\n\@0\n" . lines(1, '', map { s/^..../$&_/r } words('V', '%08x', $_)) },
    'readmemb'      => sub { "\@10\n" . lines(1, '', hexes('%08b', $_)) },
    'readmemb-groups' => sub { lines(1, '', map { s/(..)(?=.)/$1_/gr } hexes('%08b', $_)) },
    'mif'           => sub { mif(8, 'HEX', '%02X', 'BIN', hexes('%08b', $_)) },
    'mif-bits'      => sub { mif(1, 'UNS', '%d', 'BIN', split //) },
    'mif-signed'    => sub { mif(8, 'OCT', '%o', 'DEC', words('c', '%d', $_)) },
    'mif-words?'    => sub { mif(32, 'BIN', '%b', 'HEX', words('V', '%X', $_)) },
    'mif-srecord'   => sub { tool($_, qw(srec_cat raw -binary -o - -mif)) },
    'coe'           => sub { coe(16, ",\n", hexes('%02x', $_)) },
    'coe-bits'      => sub { coe(2, ' ', hexes('%08b', $_)) },
    'coe-words?'    => sub { coe(10, ', ', words('V', '%d', $_)) },
);

my %tools = map { my @command = split ' ', s/\?//r; (tr/ //dr => sub { tool($_, @command, 'raw') }) } (
    'xxd', 'xxd -i', 'xxd -b', 'xxd -g1 -u', 'xxd -e', 'xxd -e -g2', 'xxd -g4', 'xxd -p', 'xxd -a', 'xxd -c 10', 'xxd -d',
    'hexdump', 'hexdump -C', 'hexdump -x', 'hexdump -d', 'hexdump -o', 'hexdump -b',
    'od', 'od -b', 'od -d', 'od -x', 'od -tx1', 'od -tx1z', 'od -tu1', 'od -tu1z', 'od -Ax -tx1z', 'od -Ad -tu1', 'od -tx1 -w4',
    'od -tx4?', 'od -tx8?', 'od -tu4?', 'od -to4?', 'od -td1?', 'od -td2?', 'od -An -v -tx1', 'od -An -v -tu1', 'od -An -v -b', 'od -An -v -td1?',
);
$tools{'od-An-x?'} = sub { whole('v', qw(od -An -v -x)) };
$tools{'od-An-d?'} = sub { whole('v', qw(od -An -v -d)) };
$tools{'od-An?'}   = sub { whole('v', qw(od -An -v)) };

my %numbers = (
    'decimal'        => sub { lines(1, '', bytes($_)) },
    'decimal-list'   => sub { '[' . join(', ', bytes($_)) . "]\n" },
    'decimal-16?'    => sub { lines(8, ',', words('v', '%d', $_)) },
    'decimal-64?'    => sub { lines(1, '', words('Q<', '%u', $_)) },
    'decimal-signed?' => sub { lines(1, '', words('l<', '%d', $_)) },
    'decimal-addresses?' => sub { my $at = 536870908; join '', map { '7000, ' . ($at += 4) . ", $_\n" } words('V', '%d', $_) },
    'volts?'         => sub { lines(1, '', map { sprintf '%.4f', $_ ? 3.2 + rand 0.1 : rand 0.2 } split //) },
    'ro'             => sub { rows(',', counters($_, steady('%d', 197e6))) =~ s/\n/,\n/gr },
    'ro-mhz'         => sub { "Frequency in MHz\n" . rows(';', counters($_, steady('%.3f', 197.3))) =~ tr/./,/r },
    'ro-turned?'     => sub { rows(' ', turned(counters($_, steady('%d', 5e4)))) },
    'counters?'      => sub { rows(',', counters($_, wild())) },
    'counters-turned?' => sub { rows("\t", turned(counters($_, wild()))) },
);

my %others = (
    'bits-spaced'    => sub { lines(32, ' ', split //) },
    'bits-column'    => sub { lines(1, '', split //) },
    'bits-bytes'     => sub { lines(4, ' ', hexes('%08b', $_)) },
    'bits-addresses' => sub { addressed('%08x:', 4, 4, hexes('%08b', $_)) },
    'bits-log'       => sub { "PUF readout 1 of 1\n" . lines(100, '', split //) . "-----\n" },
    'bits-dumped?'   => sub { tool({ raw => tr/01/\0\1/r }, qw(od -v -tx1 raw)) },
    'binary'         => sub { pack 'B*', $_ },
    'gzip'           => sub { tool($_, qw(gzip -c raw)) },
    'bzip2'          => sub { tool($_, qw(bzip2 -1 -c raw)) },
    'xz'             => sub { tool($_, qw(xz -0 -c raw)) },
    'zstd'           => sub { tool({ raw => spaced() }, qw(zstd -q -c raw)) },
    'zlib'           => sub { Compress::Zlib::compress(pack 'B*', $_) },
    'zip-of-one'     => sub { tool($_, qw(zip -q - raw)) },
    'zip-of-readouts' => sub { my $bits = $_; tool({ map { ("$_.bin" => pack 'B*', noisy($bits, $_)) } 1 .. 3 }, qw(zip -qr - .)) },
    'gzip-text'      => sub { tool({ raw => spaced() }, qw(gzip -c raw)) },
    'byte-per-bit'   => sub { tr/01/\0\1/r },
    'byte-255?'      => sub { tr/01/\0\377/r },
    'npy-vector'     => sub { npy('|b1', length . ',', tr/01/\0\1/r) },
    'npy-words?'     => sub { npy('<u4', words('V', '%d', $_) . ',', pack 'B*', $_) },
    'json-object'    => sub { '{"temperature": 25, "sram": [' . join(',', bytes($_)) . "]}\n" },
    'lines?'         => sub { join "\n", $_, noisy($_, 1), noisy($_, 2), '' },
    'hex-lines?'     => sub { my $bits = $_; join '', map { join(' ', hexes('%02x', noisy($bits, $_))) . "\n" } 1 .. 3 },
    'dumps-in-a-log' => sub { my $bits = $_; join '', map { "boot\n" . addressed('%08x:', 8, 8, hexes('%02x', noisy($bits, $_))) } 1 .. 3 },
);

our %FORMS = (%hex, %debuggers, %logs, %records, %tools, %numbers, %others);
1;
