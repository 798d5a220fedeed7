"""Stands in for `python`: a fork of the server runs the command, with this process's folder, environment and files.

It imports as little as it can, since it is started for every job.
"""

import _socket
import marshal
import os
import sys

files = [number for number in map(int, os.listdir("/proc/self/fd")) if os.path.exists(f"/proc/self/fd/{number}")]
connection = _socket.socket(_socket.AF_UNIX, _socket.SOCK_SEQPACKET)
connection.connect(os.path.join(os.path.dirname(sys.argv[0]), "socket"))
request = marshal.dumps((sys.argv[1:], os.getcwd(), dict(os.environ), files))
handed = b"".join(number.to_bytes(4, sys.byteorder) for number in files)
connection.sendmsg([request], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, handed)])
os._exit(int(connection.recv(8) or 1))
