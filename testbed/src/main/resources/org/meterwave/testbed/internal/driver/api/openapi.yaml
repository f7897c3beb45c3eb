openapi: 3.1.0
info:
  title: Meterwave control API
  version: "1"
  description: >-
    Watches and changes a running `meterwave serve`. Without a token it answers only to a loopback Host. It never
    answers a page of another Origin. Quantities in requests carry units, as in a scenario. Times are virtual, except
    lateness.
servers:
  - url: /
security:
  - {}
  - token: []
paths:
  /api/status:
    get:
      operationId: status
      summary: The clock, the flows, the checks and the cells, as running totals.
      responses:
        "200":
          description: The run so far.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Status"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/meters:
    get:
      operationId: meters
      summary: A page of meters, in the order of meters.csv.
      parameters:
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 0, default: 1000}}
      responses:
        "200":
          description: The meters.
          content:
            application/json:
              schema:
                type: object
                required: [count, meters]
                properties:
                  count: {type: integer, description: In the whole fleet.}
                  meters: {type: array, items: {$ref: "#/components/schemas/Meter"}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/meters/{id}:
    get:
      operationId: meter
      summary: One meter.
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}, example: SM000001}
      responses:
        "200":
          description: The meter.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Meter"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/states:
    get:
      operationId: states
      summary: The state of every meter, in one character each.
      responses:
        "200":
          description: The states, in the order of meters.csv.
          content:
            application/json:
              schema:
                type: object
                required: [legend, states]
                properties:
                  legend: {type: object, additionalProperties: {$ref: "#/components/schemas/State"}}
                  states: {type: string}
        default: {$ref: "#/components/responses/Refusal"}
  /api/power/cut:
    post:
      operationId: cutPower
      summary: Cuts the mains. Each meter sends its last gasp, and goes dark when its hold-up ends.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Target"
                - properties:
                    lasts: {type: string, description: "Without it, the outage lasts until power is restored."}
            example: {meters: [SM000001], lasts: 10min}
      responses:
        "200": {$ref: "#/components/responses/Meters"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/power/restore:
    post:
      operationId: restorePower
      summary: Gives the mains back.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Target"}
            example: {}
      responses:
        "200": {$ref: "#/components/responses/Meters"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/links:
    post:
      operationId: degradeLinks
      summary: Sets the loss that radio links have on top of their own. 0dB mends them.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: "#/components/schemas/Target"
                - required: [extra_loss]
                  properties:
                    extra_loss: {type: string}
            example: {meters: [SM000001], extra_loss: 20dB}
      responses:
        "200": {$ref: "#/components/responses/Meters"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/cells:
    post:
      operationId: setCells
      summary: Takes cells off the air, or brings them back.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [on_air]
              properties:
                cells: {type: array, items: {type: string}, description: "Their names. Without this, all cells."}
                on_air: {type: boolean}
            example: {on_air: false}
      responses:
        "200":
          description: Done.
          content:
            application/json:
              schema:
                type: object
                required: [cells]
                properties:
                  cells: {type: integer, description: How many cells the request named.}
        default: {$ref: "#/components/responses/Refusal"}
  /metrics:
    get:
      operationId: metrics
      summary: The running totals for Prometheus.
      responses:
        "200":
          description: Text format 0.0.4.
          content:
            text/plain:
              schema: {type: string}
        default: {$ref: "#/components/responses/Refusal"}
  /api/stop:
    post:
      operationId: stop
      summary: Ends the run. The process writes its results and exits.
      responses:
        "200":
          description: The run is ending.
          content:
            application/json:
              schema:
                type: object
                required: [stopping]
                properties:
                  stopping: {const: true}
        default: {$ref: "#/components/responses/Refusal"}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed if serve was given a token.}
  responses:
    Meters:
      description: Done.
      content:
        application/json:
          schema:
            type: object
            required: [meters]
            properties:
              meters: {type: integer, description: How many meters the request named.}
    Refusal:
      description: >-
        Nothing was done. 400, a mistake in the request; 401, no valid token; 403, a foreign Host or Origin; 404, no
        such path or meter; 405, another method; 409, the run has ended.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: {type: string}
  schemas:
    Target:
      type: object
      description: All the meters that any of these name. With none of them, the whole fleet.
      properties:
        meters: {type: array, items: {type: string}}
        feeders: {type: array, items: {type: string}, description: Each as FEEDER or SUBSTATION/FEEDER.}
        transformers: {type: array, items: {type: string}, description: Each as TRANSFORMER or FEEDER/TRANSFORMER.}
        substations: {type: array, items: {type: string}}
        share: {type: string, description: "Of the substations, drawn by the seed, as in 50%."}
    State:
      enum: [connected, idle, holding-up, dark, booting, unreachable]
    Millis:
      type: object
      description: A figure is null until there is something to measure.
      additionalProperties: {type: [number, "null"]}
    Counts:
      type: object
      additionalProperties: {type: integer}
    Meter:
      type: object
      required: [id, host, port, state, cell, x_m, y_m, substation, feeder, coupling_loss_db, extra_loss_db]
      properties:
        id: {type: string}
        host: {type: string}
        port: {type: integer}
        state: {$ref: "#/components/schemas/State"}
        cell: {type: string}
        x_m: {type: number, description: East of its base station.}
        y_m: {type: number, description: North of its base station.}
        substation: {type: string}
        feeder: {type: string}
        coupling_loss_db: {type: number}
        extra_loss_db: {type: number}
    Status:
      type: object
      required: [scenario, seed, virtual_seconds, duration_seconds, speed, lateness_ms, lateness_tolerance_ms,
        trustworthy, meters, flows, recent_latency_ms, checks, cells, tcp]
      properties:
        scenario: {type: string}
        seed: {type: integer}
        virtual_seconds: {type: number}
        duration_seconds: {type: number}
        speed: {type: number}
        lateness_ms: {$ref: "#/components/schemas/Millis", description: "p50, p99 and max, on the wall clock."}
        lateness_tolerance_ms: {type: number}
        trustworthy: {type: boolean, description: Whether p99 of the lateness is within the tolerance.}
        meters: {$ref: "#/components/schemas/Counts", description: By state.}
        flows:
          type: object
          additionalProperties:
            type: object
            properties:
              generated: {type: integer}
              delivered: {type: integer}
              failed: {type: integer}
              latency_ms: {$ref: "#/components/schemas/Millis", description: "mean, p50, p95 and p99."}
              causes: {$ref: "#/components/schemas/Counts"}
        recent_latency_ms: {$ref: "#/components/schemas/Millis", description: p50 and p95 in the last real second.}
        checks:
          type: array
          description: Judged as if the run ended now.
          items:
            type: object
            properties:
              of: {type: string}
              passed: {type: boolean}
              verdict: {type: string, enum: [pass, fail, undecided]}
              text: {type: string}
        cells:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              technology: {type: string}
              on_air: {type: boolean}
              x_m: {type: number}
              y_m: {type: number}
              radius_m: {type: number}
              packets_held: {type: integer}
              resources:
                type: object
                description: The load between two readings is the increase of used over that of offered.
                additionalProperties:
                  type: object
                  properties:
                    used: {type: number}
                    offered: {type: number}
              counters: {$ref: "#/components/schemas/Counts"}
        tcp: {$ref: "#/components/schemas/Counts"}
