"""Waiting for other threads and processes, however busy the machine is."""

import time

import psutil

PATIENCE = 600  # Seconds. It only keeps a test that has failed from hanging.


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def wait_until_gone(processes):
    wait_until(lambda: not any(map(is_running, processes)))
