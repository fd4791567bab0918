.\" A student paper as APA lays it out, for groff -ms.
.ds title Title
.nr PS 12
.nr VS 24
.nr PD 0
.nr PI 0.5i
.nr LL 6.5i
.nr LT 6.5i
.nr HY 0
.ds CH
.ds RH %
.P1
.LP
.ss 12 0
.rs
.sp 3
.ce 6
\fB\*[title]\fP
.sp
Your name
Department, university
Course number and name
Instructor
Due date
.bp
.ce
\fB\*[title]\fP
.PP
.na
Start here.
.PP
Each paragraph begins with a line like the one above.
.bp
.ds ref-heading
.ce
\fBReferences\fP
.[
$LIST$
.]
