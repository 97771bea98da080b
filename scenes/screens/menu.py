"""The first screen: the exercises in teaching order."""

from functools import partial

from instructor.language import tr
from instructor.scenario.load import Listing, list_scenarios, load_scenario
from scenes.app import App
from scenes.look.pen import Pen
from scenes.screens.briefing import prepare
from scenes.screens.form import Form
from scenes.screens.settings import SettingsScreen

_COLUMNS, _ROWS = 3, 7


class Menu(Form):
    def __init__(self, app: App) -> None:
        super().__init__(app)
        self._page = 0

    def build(self) -> None:
        listings, per_page = list_scenarios(), _COLUMNS * _ROWS
        for index, listing in enumerate(listings[self._page * per_page :][:per_page]):
            box = self.at(40 + 404 * (index // _ROWS), 150 + 68 * (index % _ROWS), 392, 58)
            self.button(tr(listing.title), box, partial(self._open, listing), primary=index == 0)
        self.button(
            tr("Settings"), self.at(900, 660, 190, 40), lambda: self.app.push(SettingsScreen(self.app))
        )
        self.button(tr("Quit"), self.at(1100, 660, 140, 40), self.app.quit)

    def paint(self, pen: Pen) -> None:
        self.heading(pen, "Heavy Lift Trainer")
        pen.paragraph(self.app.message, self.at(40, 80, 1200, 50), 12, pen.palette.warning)

    def _open(self, listing: Listing) -> None:
        self.app.push(prepare(self.app, partial(load_scenario, listing.id)))
