from django.urls import path

from incidents.liaison.views import bookmarks, invitations

urlpatterns = [
    path("operations/<uuid:id>/bookmarks/", bookmarks.Bookmarks.as_view()),
    path(
        "operations/<uuid:id>/invitations/<uuid:invitation>/", invitations.InvitationLink.as_view()
    ),
    path("invitation/", invitations.InvitedTo.as_view()),
    path("join/", invitations.Join.as_view()),
]
