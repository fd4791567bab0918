.\" A paper for groff -mm.
.TL
Title
.AF "Your institution"
.AU "Your name"
.AS
What the paper shows, in a few sentences.
.AE
.MT 4
.H 1 "Introduction"
.P
Start here.
Words may be \fIitalic\fP or \fBbold\fP.
.H 2 "A subsection"
.P
Each paragraph begins with a line like the one above.
