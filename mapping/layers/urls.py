from django.urls import path

from mapping.layers.views import layers, plans

urlpatterns = [
    path("agencies/<slug:code>/layers/", layers.AgencyLayers.as_view()),
    path("operations/<uuid:id>/layers/", layers.OperationLayers.as_view()),
    path("operations/<uuid:id>/preplans/", plans.NearbyPlans.as_view()),
    path("layers/<uuid:layer>/", layers.OneLayer.as_view()),
    path("layers/<uuid:layer>/tiles/<int:z>/<int:x>/<int:y>.mvt", layers.Tile.as_view()),
    path("layers/<uuid:layer>/features/", layers.Features.as_view()),
    path("layers/<uuid:layer>/features/<int:layer_feature>/", layers.OneFeature.as_view()),
    path("layers/<uuid:layer>/preplans/", plans.Plans.as_view()),
    path("preplans/<uuid:plan>/", plans.OnePlan.as_view()),
    path("preplans/<uuid:plan>/attachments/", plans.Attachments.as_view()),
    path("preplans/<uuid:plan>/attachments/<uuid:attachment>/", plans.OneAttachment.as_view()),
]
