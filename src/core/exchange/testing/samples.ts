/** The same two works in every import format. */
export const SAMPLES = {
  bibtex: `@article{tide,
  author = {M{\\"o}ller, Zoë},
  title = {Café Tides},
  journal = {Harbour Notes},
  year = 2001
}

@article{ebb,
  author = "Bo Marsh",
  title = "Ebb",
  journal = "Harbour Notes",
  year = 2002
}
`,
  ris: `TY  - JOUR
AU  - Möller, Zoë
TI  - Café Tides
JO  - Harbour Notes
PY  - 2001
ER  - 

TY  - JOUR
AU  - Marsh, Bo
TI  - Ebb
JO  - Harbour Notes
PY  - 2002
ER  - 
`,
  enw: `%0 Journal Article
%A Möller, Zoë
%T Café Tides
%J Harbour Notes
%D 2001

%0 Journal Article
%A Marsh, Bo
%T Ebb
%J Harbour Notes
%D 2002
`,
  'endnote-xml': `<?xml version="1.0" encoding="UTF-8"?>
<xml><records>
<record><ref-type name="Journal Article">17</ref-type>
<contributors><authors><author>Möller, Zoë</author></authors></contributors>
<titles><title>Café Tides</title><secondary-title>Harbour Notes</secondary-title></titles>
<dates><year>2001</year></dates></record>

<record><ref-type>17</ref-type>
<contributors><authors><author>Marsh, Bo</author></authors></contributors>
<titles><title>Ebb</title></titles><periodical><full-title>Harbour Notes</full-title></periodical>
<dates><year>2002</year></dates></record>
</records></xml>
`,
  csl: `[
  {"type": "article-journal", "author": [{"family": "Möller", "given": "Zoë"}], "title": "Café Tides",
   "container-title": "Harbour Notes", "issued": {"date-parts": [[2001]]}},

  {"type": "article-journal", "author": [{"family": "Marsh", "given": "Bo"}], "title": "Ebb",
   "container-title": "Harbour Notes", "issued": {"date-parts": [[2002]]}}
]
`,
  medline: `PMID- 1
DP  - 2001
TI  - Café Tides.
FAU - Möller, Zoë
AU  - Möller Z
JT  - Harbour Notes

PMID- 2
DP  - 2002
TI  - Ebb.
FAU - Marsh, Bo
JT  - Harbour Notes
`,
};
