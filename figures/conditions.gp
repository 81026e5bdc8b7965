# The distance from the enrolled response under each condition: of every readout, and their mean.
unset logscale x
stats data using (strcol('series') eq 'condition' ? column('x') : NaN) name 'condition' nooutput
of(name) = strcol('series') eq name ? column('x') : NaN
set xrange [0.5:condition_max + 0.5]
set yrange [0:*]
if (condition_max > 8) { set xtics rotate by 45 right }
set xlabel 'condition'
set ylabel 'distance from enrolment (share of bits)'
set key above horizontal
plot data using (of('readout')):(column('y')) with points linetype 1 title 'a readout', \
    data using (of('condition')):(column('y')):(0.38) with xerrorbars linetype 2 pointsize 0 title 'mean', \
    data using (of('condition')):(NaN):xticlabels(strcol('series') eq 'condition' ? strcol('label') : NaN) notitle
