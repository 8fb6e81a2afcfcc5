"""Prints the CPU seconds that Dask's client, scheduler and two workers spend on N no-op tasks, start-up left out."""
import sys

import psutil
from distributed import Client, LocalCluster


def same(value):
    return value


def cpu_seconds():
    own = psutil.Process()
    return sum(sum(process.cpu_times()[:2]) for process in [own, *own.children(recursive=True)])


if __name__ == "__main__":
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster, Client(cluster) as client:
        client.gather(client.map(same, range(-200, 0)))
        before = cpu_seconds()
        client.gather(client.map(same, range(int(sys.argv[1]))))
        print(cpu_seconds() - before)
