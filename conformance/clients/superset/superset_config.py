"""A throwaway Superset, which only this machine can reach."""

import secrets

SECRET_KEY = secrets.token_hex()
WTF_CSRF_ENABLED = False
TALISMAN_ENABLED = False
RATELIMIT_ENABLED = False
