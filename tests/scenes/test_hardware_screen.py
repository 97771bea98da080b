from scenes.hardware.emulator import Emulator
from scenes.screens.hardware import Hardware
from scenes.screens.menu import Menu
from tests.scenes.driver import press, settle, wait_for


def test_the_emulator_stays_plugged_in_when_a_setting_changes(app):
    app.push(Hardware(app))
    press(app, "Try the emulator")
    press(app, "NMEA baud rate")
    wait_for(lambda: app.devices.console.live)


def test_leaving_the_screen_ends_the_test_of_the_outputs(app):
    board = Emulator()
    app.change(console_port=board.port)
    app.push(Menu(app))
    app.push(Hardware(app))
    press(app, "Test the outputs")
    settle(app)
    wait_for(lambda: board.outputs and all(board.outputs.values()))
    press(app, "Back")
    wait_for(lambda: not any(board.outputs.values()))
    board.unplug()
