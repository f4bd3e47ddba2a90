from dataclasses import replace

from tests.cluster import cluster
from tests.planner.cast import small_ward
from tests.service import Service, eventually, hear


def test_a_step_asked_of_one_web_process_reaches_a_socket_on_another_past_a_busy_worker(tmp_path):
    with cluster() as shared, Service(tmp_path, **shared) as first, Service(tmp_path, **shared) as second:
        import redis

        for web in (first, second):
            web.start(workers=0)
            web.spawn("worker", "--processes", 1)
        other_team, planner = first.add_user(), first.add_user()
        slow, plan = other_team.upload(small_ward().problem), planner.upload(small_ward().problem)
        long = other_team.post(f"plans/{slow['id']}/runs/", method="scripted", params={"gate": str(tmp_path / "gate")})
        other_team.post(f"runs/{long['id']}/next/")
        eventually((tmp_path / "gate.pid").exists)

        elsewhere = replace(planner, service=second)
        with elsewhere.socket(plan) as socket:
            run = planner.post(f"plans/{plan['id']}/runs/", method="scripted")
            planner.post(f"runs/{run['id']}/next/")
            step = hear(socket, "step.proposed")[-1]["data"]["step"]
            planner.post(f"steps/{step}/approve/", version=1)
            assert hear(socket, "step.approved")[-1]["data"]["version"] == 2
        assert elsewhere.get(f"plans/{plan['id']}/")["score"]["soft"] == 120
        assert other_team.get(f"runs/{long['id']}/")["status"] == "working"
        with redis.Redis.from_url(shared["REDIS_URL"]) as broker:
            eventually(lambda: broker.llen(f"{shared['STEPROSTER_REDIS_PREFIX']}:celery") == 0)
        assert not [log for log in tmp_path.glob("*.log") if "WARNING" in log.read_text() or "ERROR" in log.read_text()]
