// The reference console, for an Arduino Uno or Nano. docs/hardware.md has the wiring and the protocol.
#include <Arduino.h>

const int PROTOCOL = 1;
const uint8_t LEVER_PINS[] = {A0, A1, A2, A3, A4, A5};
const uint8_t SWITCH_PINS[] = {2, 4, 7};
const uint8_t STOP_PIN = 8;  // a normally closed contact to ground, so that a cut wire also stops
const unsigned long REPORT_MS = 10;
const unsigned long SWITCH_MS = 30;  // longer than a contact bounces
const unsigned long SILENCE_MS = 1000;

struct Output {
  const char *name;
  uint8_t pin;
};
// Pins 5 and 6 have PWM for the gauges. The others are on from half scale up.
const Output OUTPUTS[] = {{"G1", 5}, {"G2", 6}, {"LAMP1", 12}, {"LAMP2", 13}};
const uint8_t BUZZER_PIN = 9;

char heard[200];
size_t heardLength = 0;  // past the buffer's size, the line is overlong and is dropped
unsigned long lastHeardMs = 0, lastReportMs = 0, lastSwitchMs = 0;
bool switches[sizeof SWITCH_PINS];

uint8_t crc8(const char *text) {
  uint8_t crc = 0;
  for (; *text; text++) {
    crc ^= *text;
    for (uint8_t bit = 0; bit < 8; bit++) crc = crc & 0x80 ? (crc << 1) ^ 0x07 : crc << 1;
  }
  return crc;
}

void sendLine(const char *body) {
  char end[6];
  snprintf(end, sizeof end, "*%02X\n", crc8(body));
  Serial.print("$");
  Serial.print(body);
  Serial.print(end);
}

void sayHello() {
  char body[32];
  snprintf(body, sizeof body, "HELLO,%d,reference", PROTOCOL);
  sendLine(body);
}

void setOutput(const char *name, int value) {
  for (const Output &output : OUTPUTS)
    if (!strcmp(name, output.name)) analogWrite(output.pin, constrain(value, 0, 1000) * 255L / 1000);
  if (!strcmp(name, "BUZZ")) digitalWrite(BUZZER_PIN, value >= 500);
}

void takeLine(char *line) {
  char *star = strchr(line, '*');
  if (line[0] != '$' || !star) return;
  *star = 0;
  if (strtol(star + 1, NULL, 16) != crc8(line + 1)) return;
  lastHeardMs = millis();
  char *kind = strtok(line + 1, ",");
  if (kind && !strcmp(kind, "HI")) sayHello();
  if (!kind || strcmp(kind, "OUT")) return;
  for (char *field = strtok(NULL, ","); field; field = strtok(NULL, ",")) {
    char *equals = strchr(field, '=');
    if (!equals) continue;
    *equals = 0;
    setOutput(field, atoi(equals + 1));
  }
}

void report() {
  char body[120] = "IN";
  char *end = body + 2;
  int number = 1;
  for (uint8_t pin : LEVER_PINS) end += sprintf(end, ",L%d=%d", number++, (int)(analogRead(pin) * 2000L / 1023 - 1000));
  if (millis() - lastSwitchMs >= SWITCH_MS) {
    lastSwitchMs = millis();
    for (size_t i = 0; i < sizeof SWITCH_PINS; i++) switches[i] = !digitalRead(SWITCH_PINS[i]);
  }
  number = 1;
  for (bool closed : switches) end += sprintf(end, ",S%d=%d", number++, closed ? 1000 : 0);
  sprintf(end, ",STOP=%d", digitalRead(STOP_PIN) ? 1000 : 0);
  sendLine(body);
}

void setup() {
  for (uint8_t pin : SWITCH_PINS) pinMode(pin, INPUT_PULLUP);
  for (const Output &output : OUTPUTS) pinMode(output.pin, OUTPUT);
  pinMode(STOP_PIN, INPUT_PULLUP);
  pinMode(BUZZER_PIN, OUTPUT);
  Serial.begin(115200);
  sayHello();
}

void loop() {
  while (Serial.available()) {
    char next = Serial.read();
    if (next == '$') heardLength = 0;
    if (next == '\n' && heardLength < sizeof heard) {
      heard[heardLength] = 0;
      takeLine(heard);
    }
    if (next == '\n') heardLength = 0;
    else if (heardLength < sizeof heard) heard[heardLength++] = next;
  }
  if (millis() - lastReportMs >= REPORT_MS) {
    lastReportMs = millis();
    report();
  }
  if (millis() - lastHeardMs > SILENCE_MS) {  // stale gauges would mislead
    for (const Output &output : OUTPUTS) setOutput(output.name, 0);
    setOutput("BUZZ", 0);
  }
}
