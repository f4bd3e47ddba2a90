from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from planner.pages import accounts, audit, own_rosters, plans, printing, teams

urlpatterns = [
    path("", plans.home, name="home"),
    path("sign-in/", LoginView.as_view(template_name="pages/sign_in.html"), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("plans/", plans.plan_list, name="plans"),
    path("plans/<int:plan_id>/", plans.plan_page, name="plan"),
    path("join/<slug:secret>/", accounts.join_page, name="join"),
    path("account/", accounts.account, name="account"),
    path("reset-password/", accounts.AskForReset.as_view(), name="reset-password"),
    path("reset-password/<slug:uidb64>/<slug:token>/", accounts.SetNewPassword.as_view(), name="new-password"),
    path("my/", own_rosters.roster_list, name="my-rosters"),
    path("my/rosters/<int:roster_id>/", own_rosters.roster_page, name="my-roster"),
    path("calendar/<str:secret>.ics", own_rosters.feed, name="feed"),
    path("teams/", teams.team_list, name="teams"),
    path("teams/<int:team_id>/", teams.team_page, name="team"),
    path("teams/<int:team_id>/name/", teams.rename, name="rename-team"),
    path("teams/<int:team_id>/invitations/", teams.make_invitation, name="invite"),
    path("teams/<int:team_id>/invitations/<int:invitation_id>/", teams.end_invitation, name="end-invitation"),
    path("teams/<int:team_id>/members/<int:user_id>/", teams.set_role, name="set-role"),
    path("teams/<int:team_id>/people/<int:person_id>/", teams.person_page, name="person"),
    path("teams/<int:team_id>/people/<int:person_id>/erase/", teams.erase, name="erase"),
    path("teams/<int:team_id>/audit/", audit.audit, name="audit"),
    path("teams/<int:team_id>/audit.csv", audit.audit_csv, name="audit-csv"),
    path("plans/<int:plan_id>/print/", printing.print_page, name="print"),
    path("plans/<int:plan_id>/names.csv", printing.named_csv, name="named-csv"),
]
