.R1
database sample.ref # Without this, all the library is searched.
accumulate
move-punctuation
sort-adjacent-labels
.R2
.TL
On Citing by a Few Words
.AB
A citation need not spell a reference out.
It need only say enough to find it.
.AE
.NH
The idea
.PP
The wish for a private library that answers questions
is older than the machines that could grant it.
.[
bush memex
.]
The program
.I refer
grants a modest form of it:
the writer names a few words of a work,
and the program finds the rest.
.[
lesk inverted indexes
.]
It is a filter in front of the typesetter,
like the one that sets equations.
.[
kernighan cherry
.]
.NH
Why a few words are enough
.PP
A handful of words make up most of any text,
and most words are rare.
.[
zipf least effort
.]
The rare ones are the ones that tell documents apart,
.[
statistical specificity
.]
.[
luhn 1957
.]
so two or three of them nearly always pick out one work.
.PP
An index lists, for each word, the records that hold it.
If the words are hashed,
.[
knuth sorting searching
%O Section 6.4.
.]
some records turn up that do not belong.
Such errors are a fair price for a small table,
.[
bloom hash coding
.]
and a glance at each record weeds them out.
.NH
Your turn
.PP
Add a citation below:
type a line with a dot and an opening bracket,
then a word or two from the library.
.[
$LIST$
.]
