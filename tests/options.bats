#!/usr/bin/env bats
# The values that options take.
load common

@test "every option reads a number as a data file or C writes it" {
    expected=$(field entropy entropy --bias 0.625 --bits 80 --code rep:5)
    [ -n "$expected" ]
    [ "$(field entropy entropy --bias 6,25e-1 --bits 0x50 --code rep:5)" = "$expected" ]
    printf '%s\n' '0.1 2.9 1.7 0.2 3.0 1.4 0.3 2.8' '2.9 0.2 0.1 1.6 3.1 2.2 0.4 0.1' >levels
    for threshold in 1.5 1,5 1,500 0x1.8p0; do
        pufbound alias levels --format volts --lines devices --first-line 0x1 --threshold "$threshold" >alias.csv
        [ "$(tail -n +2 alias.csv | cut -d, -f2 | xargs)" = "1 1 1 1 2 1 0 1" ]
    done
}

@test "a comma that may mark thousands is refused, and cannot meet a requirement" {
    refuses 'require needs a number .* not "1,024"' entropy --bias 0.5 --bits 80 --code rep:5 --require 1,024
    refuses 'blocks needs a whole number' entropy --bias 0.5 --bits 80 --code rep:5 --blocks 1,000
}
