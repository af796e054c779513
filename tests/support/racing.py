import threading
from concurrent.futures import ThreadPoolExecutor


def together(jobs):
    """Starts them all at one moment, and gives their results in order."""
    start = threading.Barrier(len(jobs))

    def run(job):
        start.wait()
        return job()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))
