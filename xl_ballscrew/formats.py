"""What the workbook writers and readers agree on. A released name or number here never changes its meaning."""

TEMPLATE_FORMAT = 1
JSON_FORMAT = 1
REPORT_MARK = "xl-ballscrew report"  # a report's document category, by which a batch skips our own output
DUTY_NAMES = {"phase": "phases", "load": "loads", "speed": "speeds", "feed": "feeds", "time": "times"}
