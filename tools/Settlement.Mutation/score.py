"""Lists each mutant in a Stryker report that no test failed on, and scores each folder."""
import json
import sys
from collections import Counter, defaultdict
from pathlib import Path

folders = defaultdict(Counter)
for name, file in sorted(json.loads(Path(sys.argv[1]).read_text())["files"].items()):
    path = Path(name)
    for mutant in file["mutants"]:
        status, start = mutant["status"], mutant["location"]["start"]
        folders[path.parent.name][status] += 1
        if status not in ("Killed", "CompileError", "Ignored"):
            change = " ".join(mutant["replacement"].split())
            print(f"{status} {path.parent.name}/{path.name}:{start['line']}:{start['column']}: {change:.120}")

folders["All"] = sum(folders.values(), Counter())
for folder, counts in folders.items():
    if died := counts["Killed"] + counts["Timeout"]:
        built = counts.total() - counts["CompileError"] - counts["Ignored"]
        print(f"{folder}: {died} of {built} died, {died / built:.1%}", dict(counts))
