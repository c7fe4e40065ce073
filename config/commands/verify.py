"""`pilotlab verify`"""

import argparse

from config.server import runtime, schema


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("identifiers", nargs="*", metavar="IDENTIFIER", help="default: every comparison")


def run(arguments: argparse.Namespace) -> int:
    runtime.start_django()

    from comparisons.models import Comparison
    from config.archive.database import snapshot
    from config.selectors import comparison_named
    from config.verification import corrections_since, differences, extent

    found = 0
    with runtime.storage_faults_explained():
        runtime.require_site()
        schema.require_current()
        comparisons = list(map(comparison_named, arguments.identifiers)) or list(Comparison.objects.all())
        for comparison in comparisons:
            with snapshot():  # or a submission made meanwhile would look like one that is not in the history
                faults, checked = list(differences(comparison)), extent(comparison)
                remarks = [] if faults else list(corrections_since(comparison))
            print(f"{comparison}: {'DIFFERS' if faults else 'intact'} ({checked})", flush=True)
            for line in faults + remarks:
                print(f"  {line}")
            found += len(faults)
    print(f"Comparisons checked: {len(comparisons)}. Differences: {found}.")
    return 1 if found else 0
