package Fleets;
# The forms of a whole fleet. Each writes the responses in @_ as one text, or as a hash of files. A name
# that ends in "?" needs the options of a `try:` line.
use strict;
use warnings;
use Encode 'encode';
use JSON::PP;
use List::Util 'shuffle';
use Writing;

# each_device CODE RESPONSE... and each_readout: CODE gets the response in $_, and the numbers of the device and readout.
sub each_device { my ($code, @fleet) = @_; return map { my $d = $_; local $_ = $fleet[$d]; $code->($d) } 0 .. $#fleet }

sub each_readout {
    my ($code, @fleet) = @_;
    return each_device(sub { my ($d, $bits) = (shift, $_); map { my $r = $_; local $_ = noisy($bits, $r); $code->($d, $r) } 1 .. 3 }, @fleet);
}
sub text    { return join '', map { "$_\n" } @_ }
sub family  { my ($stem, $count) = @_; return map { "$stem$_" } 0 .. $count - 1 }
sub shape   { return @_ . ', ' . length $_[0] }

sub table {
    my ($glue, $cell, $name, @fleet) = @_;
    return text(each_device(sub { join $glue, $name ? $name->(@_) : (), map { $cell->($_) } split // }, @fleet));
}
my $same = sub { shift };
sub plain { return text(@_) }

sub long {
    my ($format, @items) = @_;
    my $i = 0;
    return map { sprintf $format, $i++, $_ } @items;
}
sub pairs { return map { my $level = 900 + rand 200; map { int($level + 30 * $_ + rand 9) } $_ ? (1, 0) : (0, 1) } split // }
sub chips { return { each_readout(sub { ("dumps/chip$_[0]/$_[1].bin" => pack 'B*', $_) }, @_) } }

my %bits = (
    'plain.txt'      => \&plain,
    'mac.txt'        => sub { plain(@_) =~ tr/\n/\r/r },
    'utf32.txt'      => sub { encode('UTF-32', plain(@_)) },
    'utf16-bare.txt' => sub { encode('UTF-16LE', plain(@_) =~ s/\n/\r\n/gr) },
    'tabs.tsv'       => sub { table("\t", $same, sub { "board $_[0]" }, @_) },
    'pipes.txt'      => sub { table(' | ', $same, undef, @_) },
    'quoted.csv'     => sub { table(',', sub { qq{"$_[0]"} }, sub { qq{"Smith, $_[0] ""b"""} }, @_) },
    'pandas.csv'     => sub { text(join ',', '', family('', length $_[0])) . table(',', $same, $same, @_) },
    'numbered.csv'   => sub { text(join ',', 1 .. length $_[0]) . table(',', $same, undef, @_) },
    'row-names.txt'  => sub { text(join ' ', family('V', length $_[0])) . table(' ', $same, sub { qq{"c$_[0]"} }, @_) },
    'excel.csv'      => sub {
        "\xef\xbb\xbfsep=;\nM\xe4rz, run 1;;\n;;\n" . text(join ';', 'Chip', family('b', length $_[0]))
            . table(';', sub { "$_[0],0" }, sub { $_[0] + 1 }, @_) . ";;\n";
    },
    'signs.txt'      => sub { table(' ', sub { $_[0] ? '+1' : '-1' }, undef, @_) },
    'truth.csv'      => sub { table(',', sub { $_[0] ? 'TRUE' : 'False' }, undef, @_) },
    'floats.txt'     => sub { "# saved by numpy\n" . table(' ', sub { sprintf '%.18e', shift }, undef, @_) },
    'python.txt'     => sub { table(', ', $same, undef, @_) =~ s/^(.*)$/[$1],/mgr },
    'names-last.csv' => sub { text(each_device(sub { join ',', split(//), "dev$_[0]" }, @_)) },
    'named.csv'      => sub { text('device,response', each_device(sub { "d$_[0],$_" }, @_)) },
    'first-remark.csv' => sub { text('device,note,response', each_device(sub { "chip$_[0]," . ($_[0] ? 'room b' : 'new; rinsed and dried twice') . ",$_" }, @_)) },
    'identifiers.csv' => sub { text(each_device(sub { sprintf('A%07X%08X%08X', map { rand 2**28 } 1 .. 3) . ",$_" }, @_)) },
    'two-word-names.txt' => sub { text(join ' ', 'device', family('b', length $_[0])) . table(' ', $same, sub { "ESP32 #$_[0]" }, @_) },
    'long-names.txt' => sub { table(' ', $same, sub { "ESP32 kit no. #$_[0]" }, @_) },
    'times.csv'      => sub { text('time,response', each_device(sub { 1700000000.25 + 61 * $_[0]**2 . ",$_" }, @_)) },
    'runs.csv'       => sub { text('device,run,response', each_readout(sub { "d$_[0],$_[1],$_" }, @_)) },
    'by-run.csv'     => sub { text('run,chip,response', sort +each_readout(sub { "$_[1],$_[0],$_" }, @_)) },
    'setting.csv'    => sub { text('n,response,setting,board', each_device(sub { "$_[0],$_,6,$_[0]" }, @_)) },
    'flagged.csv'    => sub { text(join(',', family('b', length $_[0]), 'valid'), each_device(sub { join ',', split(//), 1 }, @_)) },
    'challenges.csv' => sub { text('chip,challenge,response', each_device(sub { "$_[0]," . reverse($_[0] % 2 ? $_ : tr/01/10/r) . ",$_" }, @_)) },
    'columns?'       => sub { text(join(',', family('chip', 0 + @_)), map { join ',', @$_ } turned(map { [ split // ] } @_)) },
    'long-bits.csv'  => sub { text('device,bit,value', each_device(sub { long("d$_[0],%d,%d", split //) }, @_)) },
    'volts.csv?'     => sub { text(join(',', 'run,corner', family('N', length $_[0])), each_device(sub { join ',', $_[0], 'typ', map { $_ ? '900e-3' : sprintf '%.2fe-9', rand(200) - 50 } split // }, @_)) },
);

my %hex = (
    'hex-rows.txt'    => sub { text(map { hex_of($_) } @_) },
    'hex-boards.csv'  => sub { text(join(',', 'board', family('byte', length($_[0]) / 8)), each_device(sub { join ',', "A$_[0]", hexes('%02x', $_) }, @_)) },
    'hex-serials.csv' => sub { text('mac,dump', each_device(sub { sprintf '00:1b:44:11:3a:%02x,%s', $_[0], hex_of($_) }, @_)) },
    'hex-named.csv'   => sub { text('name,dump', each_device(sub { "chip $_[0]," . hex_of($_) }, @_)) },
    'hex-leads.txt'   => sub { text(each_device(sub { "chip$_[0]: " . join ' ', hexes('%02x', $_) }, @_)) },
    'name-last.csv'   => sub { text('response,device', each_device(sub { hex_of($_) . ",board$_[0]" }, @_)) },
    'remarks.csv'     => sub { text('device,response,remark', each_device(sub { "b$_[0]," . hex_of($_) . ($_[0] % 3 == 1 ? ',seen twice' : '') }, @_)) },
    'more-names.csv'  => sub { text('device,response,remark,checked by', each_device(sub { "b$_[0]," . hex_of($_) }, @_)) },
    'units.csv'       => sub { text('device,temperature,response', ',degC,hex', each_readout(sub { "b$_[0]," . 25 * $_[1] . ',' . hex_of($_) }, @_)) },
    'quoted-lists.csv' => sub { text('date,board,data', each_device(sub { "2024-03-01 10:15:01,$_[0],\"[" . join(', ', bytes($_)) . ']"' }, @_)) },
    'temperature.csv' => sub { text(join(',', 'device,temperature', family('byte', length($_[0]) / 8)), each_readout(sub { join ',', "b$_[0]", 25 * $_[1], hexes('%02x', $_) }, @_)) },
    'decimal.csv'     => sub { text(join(',', '', family('', length($_[0]) / 8)), each_device(sub { join ',', $_[0], bytes($_) }, @_)) },
    'savetxt.txt'     => sub { text(map { join ' ', hexes('%.18e', $_) } @_) =~ s/^/[/mgr =~ s/$/]/mgr =~ s/\]\z//r },
    'long-bytes.csv'  => sub { text('device,address,data', each_device(sub { long("board$_[0],0x2000%04X,0x%02X", bytes($_)) }, @_)) },
    'long-mixed.csv'  => sub { text('chip;run;offset;byte', shuffle(each_readout(sub { long("$_[0];$_[1];%d;%d", bytes($_)) }, @_))) },
    'byte-columns?'   => sub { text(join(',', 'address', family('chip', 0 + @_)), long('%d,%s', map { join ',', @$_ } turned(map { [ hexes('%02x', $_) ] } @_))) },
    'cell-devices?'   => sub { text(map { my $r = $_; join ',', map { hex_of(noisy($_, $r)) } @_ } 1 .. 3) },
    'cell-readouts?'  => sub { text(each_device(sub { my $bits = $_; join ',', map { hex_of(noisy($bits, $_)) } 1 .. 3 }, @_)) },
    'counter-rows?'   => sub { text(join(',', 'device', family('ro', 2 * length $_[0])), each_readout(sub { join ',', "d$_[0]", pairs() }, @_)) },
    'counter-long.csv' => sub { text('device,run,ro,count', each_readout(sub { long("d$_[0],$_[1],%d,%d", pairs()) }, @_)) },
);

my %containers = (
    'int.npy'      => sub { npy('>i2', shape(@_), pack 's>*', map { $_ ? 1 : -1 } map { split // } @_) },
    'fortran.npy'  => sub { npy('<f4', shape(@_), pack('f<*', map { @$_ } turned(map { [ split // ] } @_)), 'True') },
    'packed.npy'   => sub { npy('|u1', @_ . ', ' . length($_[0]) / 8, join '', map { pack 'B*', $_ } @_) },
    'cube.npy'     => sub { npy('|u1', @_ . ', 3, ' . length $_[0], join('', each_readout(sub { $_ }, @_)) =~ tr/01/\0\1/r) },
    'levels.npy?'  => sub { npy('<f8', shape(@_), pack 'd<*', map { 1.1 * $_ + rand 0.1 } map { split // } @_) },
    'table.npz'    => sub { tool({ 'r.npy' => npy('|b1', shape(@_), join('', @_) =~ tr/01/\0\1/r) }, qw(zip -q - r.npy)) },
    'two.npz?'     => sub { tool({ 'resp.npy' => npy('|b1', shape(@_), join('', @_) =~ tr/01/\0\1/r), 'challenges.npy' => npy('|b1', shape(@_), join('', @_) =~ tr/10/\0\1/r) }, qw(zip -qr - .)) },
    'table.gz'     => sub { tool({ raw => plain(@_) }, qw(gzip -c raw)) },
    'folders.zip'  => sub { tool({ %{ chips(@_) }, '__MACOSX/._dumps' => 'x', 'dumps/README' => 'x' }, qw(zip -qr - .)) },
    'folders.tgz'  => sub { tool(chips(@_), qw(tar cz .)) },
    'folders.txz'  => sub { tool(chips(@_), qw(tar cJ dumps)) },
    'wide.npy?'    => sub { npy('<u2', shape(@_), pack 'v*', map { 40 + 60 * $_ + int rand 9 } map { split // } @_) },
    'odd-numbers.json' => sub { '[' . join(",\n", each_device(sub { qq({"device": "d$_[0]", "serial": 1844674407370955161$_[0], "temp": NaN, "gain": 1e999, "response": "$_"}) }, @_)) . ']' },
    'lines.json'   => sub { text(each_device(sub { qq({"chip": "d$_[0]", "response": [) . join(', ', split //) . ']}' }, @_)) },
    'pairs.json'   => sub { encode_json([ each_device(sub { [ "chip$_[0]", $_ ] }, @_) ]) },
    'source.py'    => sub { "[\n" . table(', ', $same, undef, @_) =~ s/^(.*)$/    [$1],  # a chip/mgr . "]\n" },
    'strings.json' => sub { encode_json([@_]) },
    'lists.json'   => sub { tool({ raw => encode_json([ map { [ map { 0 + $_ } split // ] } @_ ]) }, qw(jq . raw)) },
    'keys.json'    => sub { encode_json({ each_device(sub { my $bits = $_; ("chip$_[0]" => [ map { hex_of(noisy($bits, $_)) } 1 .. 3 ]) }, @_) }) },
    'records.json' => sub { JSON::PP->new->canonical->encode([ each_readout(sub { { device => "d$_[0]", temp => 25.5, response => [ bytes($_) ] } }, @_) ]) },
);

my %folders = (
    'folders'         => sub { +{ each_readout(sub { ($_[0] + 1 . "/$_[1]" => lines(16, ' ', hexes('%02X', $_))) }, @_) } },
    'device-in-name?' => sub { +{ each_readout(sub { ("run$_[1]_chip$_[0].bin" => pack 'B*', $_) }, @_) } },
    'file-per-run?'   => sub { +{ map { my $r = $_; ("$r.csv" => text('chip,response', each_device(sub { "c$_[0]," . hex_of(noisy($_, $r)) }, @_))) } 1 .. 3 } },
    'run-columns?'    => sub { +{ each_device(sub { my $bits = $_; ("chip$_[0].csv" => text('a,b,c', map { join ',', @$_ } turned(map { [ split //, noisy($bits, $_) ] } 1 .. 3))) }, @_) } },
);

our %FORMS = (%bits, %hex, %containers, %folders);
1;
