NAME: house
TYPE : TSP
COMMENT : Around the outside, the distances round to 4, 6, 1, 3 and 5
DIMENSION: 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
 1 0 0
 2 4.0e+00 5.5
 3 4 0
 4 0 5
 5 3 6.5
EOF
