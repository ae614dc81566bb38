Creator "x"
# A comment.
graph [ directed 1 label "g" class 2
  node [ id 1 label "café &amp; &#233;
&eacute;" graphics [ x 1.5 ] ]
  node [ id "b" LabelGraphics [ text "t" ] ]
  edge [ source 1 target "b" label "e" key 0 ]
]
