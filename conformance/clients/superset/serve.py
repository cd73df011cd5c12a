"""Sets up Superset in SUPERSET_HOME, serves it on a free port of loopback, and prints its address."""

from os import environ

from flask_migrate import upgrade
from superset.app import create_app
from werkzeug.serving import make_server

app = create_app()
with app.app_context():
    upgrade()
    app.appbuilder.add_permissions(update_perms=True)
    security = app.appbuilder.sm
    security.sync_role_definitions()
    administrator = security.find_role("Admin")
    security.add_user("admin", "Test", "User", "admin@example.invalid", administrator, environ["ADMIN_PASSWORD"])

server = make_server("127.0.0.1", 0, app, threaded=True)
print(f"Serving http://127.0.0.1:{server.port}", flush=True)
server.serve_forever()
