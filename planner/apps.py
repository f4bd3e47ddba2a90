from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in, user_logged_out, user_login_failed
from django.db.models.signals import post_migrate


class PlannerConfig(AppConfig):
    name = "planner"

    def ready(self) -> None:
        from planner import sign_ins
        from planner.append_only import guard_events

        post_migrate.connect(guard_events, sender=self)
        user_logged_in.connect(sign_ins.signed_in)
        user_logged_out.connect(sign_ins.signed_out)
        user_login_failed.connect(sign_ins.failed)
