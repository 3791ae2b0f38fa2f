"""Prints each code of the package holidays with its days in 2026 to 2028, as JSON."""

import json

import holidays

days = {}
for country, regions in holidays.list_supported_countries(include_aliases=False).items():
    for region in ["", *regions]:
        calendar = holidays.country_holidays(country, subdiv=region or None, years=range(2026, 2029))
        days[f"{country}-{region}".rstrip("-")] = sorted(str(day) for day in calendar if 2026 <= day.year <= 2028)
print(json.dumps({"Source": f"holidays {holidays.__version__}", "Days": days}))
