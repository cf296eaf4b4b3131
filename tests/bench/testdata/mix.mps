* Minimise -2n - y + z - b. The optimum has n = 2, y = 1.5, z = -0.75 and b = 1.
NAME          MIX
ROWS
 N  COST
 L  ROOM
 G  FLOOR
 E  BAND
COLUMNS
    M1        'MARKER'                 'INTORG'
    N         COST      -2             ROOM      2
    M2        'MARKER'                 'INTEND'
    Y         COST      -1             ROOM      1
    Y         FLOOR     0.5            BAND      1
    Z         COST      1              FLOOR     1
    B         COST      -1
RHS
    RHS       ROOM      5.5            BAND      1.5
RANGES
    RNG       BAND      -1
BOUNDS
 UP BND       N         9
 FR BND       Z
 BV BND       B
ENDATA
