"""Serves moto's S3 on a free loopback port, which it prints, until its standard input ends."""
import functools
import io
import logging
import sys
import threading

from moto.moto_server.werkzeug_app import create_backend_app
from moto.s3.models import FakeKey
from werkzeug.serving import make_server
from werkzeug.wsgi import get_input_stream

s3 = create_backend_app("s3")
turn = threading.Lock()

# moto copies a whole object to answer for any range of it. An object's value is set only as it is made.
FakeKey.value = FakeKey.value.getter(functools.lru_cache(maxsize=16)(FakeKey.value.fget))


def one_at_a_time(environ, start_response):
    """moto tests the condition of a write and then stores the object, where S3 does both in one step."""
    environ["wsgi.input"] = io.BytesIO(get_input_stream(environ).read())
    with turn:
        return list(s3(environ, start_response))


logging.getLogger("werkzeug").setLevel(logging.ERROR)
server = make_server("127.0.0.1", 0, one_at_a_time, threaded=True)
threading.Thread(target=server.serve_forever, daemon=True).start()
print(server.port, flush=True)
sys.stdin.read()
