# Two plots: the correlation at each distance, and how far each device's factors move its chances.
pick(name) = strcol('series') eq name ? column('y') : NaN
factors = ''
note(name) = (factors = !strstrt('correlation condition readout', name) && !strstrt(factors, name) ? factors . ' ' . name : factors, 0)
stats data using (note(strcol('series'))) nooutput
stats data using (strcol('series') eq 'shift' ? column('x') : NaN) name 'device' nooutput

set xzeroaxis linetype 5 linewidth 0.5
set logscale x 2
set xrange [0.9:*]
set xlabel 'distance (bits)'
set ylabel 'correlation'
unset key
plot data using (strcol('series') eq 'correlation' ? column('x') : NaN):(pick('correlation')) with impulses linetype 1

unset logscale x
set xrange [0:device_max + 1]
set xlabel 'device, in the order of their names'
set ylabel 'change of a chance'
set key above horizontal
plot for [i = 1:words(factors)] data using (column('x')):(pick(word(factors, i))) with points \
    linetype (i - 1) % 5 + 1 pointsize 1 title word(factors, i)
