# The confident bound against the number of chips: an ideal PUF, and subsets of the Maiti devices.
pick(series, name) = strcol('series') eq series ? column(name) : NaN
set logscale x
set xrange [1.8:220]
set xtics (2, 4, 10, 21, 45, 90, 193)
set xlabel 'chips'
set multiplot layout 1,2
set title 'an ideal PUF, 16 blocks'
set ylabel 'bits at 95\,\%'
set yrange [0:1100]
set key bottom right
plot data using (column('devices')):(pick('ideal', 'sphere')) with lines linetype 5 dashtype 2 notitle, \
    data using (column('devices')):(pick('ideal', 'best')) with linespoints linetype 1 title 'both bounds', \
    data using (column('devices')):(pick('ideal', 'phantoms')) with linespoints linetype 2 title 'phantoms'
set title 'Maiti, 2 blocks'
unset ylabel
set yrange [0:75]
plot data using (column('devices')):(pick('maiti', 'sphere')) with lines linetype 5 dashtype 2 notitle, \
    data using (column('devices')):(pick('maiti', 'best')) with linespoints linetype 1 notitle, \
    data using (column('devices')):(pick('maiti', 'phantoms')) with linespoints linetype 2 notitle, \
    data using (column('devices')):(pick('maiti', 'verdict')) with linespoints linetype 3 title 'verdict'
unset multiplot
