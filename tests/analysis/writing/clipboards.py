"""Written for these tests, in the form in which Word and Excel put HTML on the clipboard."""

ITEM = (
    "<p class=MsoListParagraph style='text-indent:-18pt;mso-list:l0 level{} lfo1'><![if !supportLists]>"
    "<span style='font-family:{}'><span style='mso-list:Ignore'>{}<span>&nbsp; </span></span></span>"
    "<![endif]>{}<o:p></o:p></p>"
)
WORD = f"""<html><head><style>p.MsoNormal {{font-family:"Calibri",sans-serif;}}</style></head><body>
<h1>Handling</h1>
<p class=MsoNormal>Flat to <b>5 <span style='font-family:Symbol'>m</span>m</b> over 9 mm<sup>2</sup><del>, or
not</del>.<img src="http://example.org/logo.png"><o:p>&nbsp;</o:p></p>
{ITEM.format(1, "Calibri", "1.", "Clean")}
{ITEM.format(2, "Symbol", "·", "with ethanol")}
{ITEM.format(1, "Calibri", "2.", "Wait")}
<p class=MsoCaption>Table <span>7</span>: Limits</p>
<table class=MsoTableGrid><tr><td><p>Item</p></td><td><p>Limit</p></td></tr>
<tr><td><p>Air</p><p>inside</p></td><td><p>20.0</p></td></tr></table>
</body></html>"""
EXCEL = """<html><head><style>.xl65 {mso-number-format:Fixed;}</style></head><body><table>
<!--StartFragment--><col width=64 span=3>
<tr><td rowspan=2>Day</td><td colspan=2>Reading | mm</td></tr>
<tr><td>first</td><td>last</td></tr>
<tr><td>Monday</td><td class=xl65 align=right>10.50</td><td class=xl65></td></tr>
<!--EndFragment--></table></body></html>"""
