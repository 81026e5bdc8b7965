#!/usr/bin/env bats
# The command against values from a separate numerical model of the paper.
load common
nine=()
for code in rep:3 rep:5 rep:7 rep:21 bch:7,4 bch:15,5 bch:31,6 bch:63,7 bch:127,8; do nine+=(--code "$code"); done

maiti() { field entropy entropy --alias "$COUNTS" "$@"; }

@test "the reference values of Table I" {
    near 0.0005 187.919 "$(maiti --code rep:1 --method response)"
    near 0.005 "69.02 35.02 20.20 -3.80 128.20 69.02 32.45 12.20 0.08" "$(maiti "${nine[@]}" --method nk --model iid)"
    near 0.005 "17.27 -16.73 -30.72 -54.72 77.28 17.27 -18.10 -38.72 -51.60" "$(maiti "${nine[@]}" --method nk)"
    near 0.005 "22.41 3.33 0.01 0 77.28 17.27 0 0 0" "$(maiti "${nine[@]}" --method nk-blockwise)"
    near 0.00005 "77.0974 45.1230 31.1943 9.3823 132.2198 76.2174 41.4297" "$(maiti "${nine[@]:0:14}" --method exact --model iid)"
    near 0.00005 "47.2165 22.5277 12.4583 1.5603 88.4063 40.5987 16.0506" "$(maiti "${nine[@]:0:14}" --method exact)"
    near 0.00005 "45.9953 21.7743 11.8599 1.2719 85.1027 37.3047 13.2682 3.8157 0.5673" "$(maiti "${nine[@]}" --method grouping)"
    near 0.00005 "43.9571 19.6533 10.5963 0.8495 79.4619 33.0278 10.7210 2.4212 0.1873" "$(maiti "${nine[@]}" --method grouping --width 0.1)"
}

@test "sampling gives the reference values of the longest codes" {
    needs SLOW
    near 0.015 "5.37 1.14" "$(maiti "${nine[@]:14}" --method monte-carlo)"
    near 0.015 "22.94 12.19" "$(maiti "${nine[@]:14}" --method monte-carlo --model iid)"
}

@test "the reference values beyond Table I" {
    near 0.00005 "77.0974 45.1230 31.1943 9.3823 132.2198 76.1638 41.2146 22.7965 12.0570" "$(maiti "${nine[@]}" --method delvaux --model iid)"
    near 0.0007 "47.216 22.528 12.458 1.560 88.004 39.829 15.241 4.891 0.918" "$(maiti "${nine[@]}" --method sphere --precision 0.0001)"
    near 0.0005 "48.067 23.911 14.301 3.553 89.285 43.437 19.856 9.678 4.404" "$(maiti "${nine[@]}" --method attack --depth 0)"
    others=(--code "bch:127,64" --code "bch:63,45" --code golay:23 --code "rm:2,5" --code rep:7+golay:24)
    near 0.006 "70.23 116.66 75.62 71.26 0.85" "$(maiti "${others[@]}" --method sphere --precision 0.001)"
    near 0.00005 "116.8615 76.0928 72.1053" "$(maiti "${others[@]:2:6}" --method exact)"
    near 0.0005 "74.278 118.041 78.413 74.762 3.599" "$(maiti "${others[@]}" --method attack --depth 0)"
    near 0.6 70.83 "$(maiti --code bch:127,64 --method attack)"
    near 1e-9 "$(awk -F, 'NR > 1 { q += ($2 > 96 ? $2 : 193 - $2) / 193 / 256 }
        END { printf "%.12f", -85 * log(q * q * (3 - 2 * q)) / log(2) }' "$COUNTS")" "$(maiti --code rep:3 --method folded-iid)"
    near 0.0005e-6 "1.012e-6 1.493e-6 2.967e-7" "$(field failure failure --code rep:3+rm:1,6 --code rep:5+rm:1,5 --code bch:511,19 --ber 0.15)"
    near 0.5 73.5 "$(field ideal entropy --alias "$COUNTS" --code rep:3)"
}

@test "exact reaches repetition of 41 bits and 30 check bits, and meets the sphere bound" {
    near 0.0001 "$(maiti --code rep:41 --bits 41 --method sphere --precision 0.00001)" "$(maiti --code rep:41 --bits 41 --method exact)"
    near 0.01 "$(maiti --code rep:3+bch:11,3 --bits 33 --method monte-carlo)" "$(maiti --code rep:3+bch:11,3 --bits 33 --method exact)"
}

@test "the raw Maiti files give the committed counts" {
    needs MAITI
    pufbound alias "$MAITI" | cmp - "$COUNTS"
    [ "$(awk -F, '{ ones += $2 } END { print ones }' "$COUNTS")" = 25801 ]
    near 0.005 1.64 "$(field 'value // 0' inspect "$MAITI" | sed -n 9p)"
    pufbound entropy "$MAITI" --code rep:3 2>&1 | grep 'not independent: devices differ in their share of ones, devices differ in how strong their bias is'
}

@test "the raw Maiti files give the reference ranks" {
    needs MAITI
    pufbound rank "$MAITI" "${nine[@]}" --keys 2 --json >ranks.json
    near 0.07 "67.0 34.1 19.8 1.8 124.8 65.6 29.5 10.5 2.0" \
        "$(jq '.results | range(9) as $c | .[193 * $c:193 * $c + 193] | map(.low + .high) | add / 386' ranks.json)"
    near 0.12 "76.0 42.1 27.3 3.6 135.2 76.0 39.2 19.2 7.1" \
        "$(jq '.results | range(9) as $c | .[193 * $c:193 * $c + 193] | map((.low + .high) / 2 | exp2) | add / 193 | log2' ranks.json)"
    [ "$(jq -r '.results[9].device' ranks.json)" = chip_formatted_10.csv ]
}

@test "third-party dumps give their known counts" {
    needs READOUTS
    for known in "sram-hex 65536 928393" "sram-bits 65536 133858" "stm32-ihex 786432 1666710" "dram-xxd 8192 4094"; do
        [ "${known%% *} $(pufbound alias "$READOUTS/${known%% *}" | awk -F, '{ ones += $2 } END { print NR - 1, ones }')" = "$known" ]
    done
    pufbound inspect "$READOUTS/sram-hex" --csv >checks
    grep '^ber,0.0328' checks
    grep '^independence,0,false,.*distance 248 (+0.98' checks
}

@test "the raw Maiti files keep 30 bits under dependence" {
    needs MAITI
    read -r model entropy < <(verdict '"\(.model) \(.entropy)"' "$MAITI" --code rep:3 --confidence 0.95)
    [ "$model" = dependent ]
    between 30 39.99 "$entropy"
}

# The first 2,048 bits of chip11 follow one pattern 61 % of the time.
@test "the ESP32 fleet has two causes, and keeps 400 bits" {
    needs READOUTS
    store=(--code "bch:127,64" --blocks 16 --stride 128)
    weakest=$(verdict .entropy --bias 0.61 --bits 2048 "${store[@]}")
    between 400 "$weakest" "$(verdict .entropy "$READOUTS/esp32" "${store[@]}" --confidence 0.95)"
    [ "$(causes "$READOUTS/esp32")" = "pattern 64 chip11, distance 256" ]
}

@test "the dumps with a readout fault get no verdict and no design" {
    needs READOUTS
    between 0 50 "$(verdict '.entropy // 0' "$READOUTS/sram-hex" --code bch:127,64 --blocks 16)"
    run -1 pufbound design "$READOUTS/sram-hex" --bits 4096 --key-bits 128 --failure 1e-6
}

@test "third-party awkward inputs have their known outcomes" {
    needs READOUTS
    ln -s "$READOUTS/awkward" a
    for input in a/{clean.txt,spreadsheet.csv,utf16.txt,savetxt.txt,table.npy,c-array,serial-log,signs.csv,text-named-bin,byte-per-bit} \
        --alias=a/alias-decimal-comma.csv; do
        near 0.00005 3.3171 "$(field entropy entropy "$input" --code rep:3)"
    done
    refuses 'short-readout/4.txt' alias a/short-readout
    pufbound alias a/short-readout --bits 24
    refuses 'line-noise/5.txt:2' alias a/line-noise
    refuses 'several devices' entropy a/one-device.txt --code rep:3
    refuses percentages entropy --alias a/alias-percent.csv --code rep:3
    pufbound entropy a/copied-device.txt --code rep:3 2>&1 | grep 'devices 3 and 8'
    pufbound entropy a/dead-device.txt --code rep:3 2>&1 | grep 'dead.*device 8'
    pufbound rank --scores a/scores-with-zero.txt --key 3,0 | grep 'from 7 to 16'
}
