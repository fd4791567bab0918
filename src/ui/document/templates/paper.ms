.\" A paper for groff -ms.
.TL
Title
.AU
Your name
.AI
Your institution
.AB
What the paper shows, in a few sentences.
.AE
.NH
Introduction
.PP
Start here.
Words may be \fIitalic\fP or \fBbold\fP.
.NH 2
A subsection
.PP
Each paragraph begins with a line like the one above.
