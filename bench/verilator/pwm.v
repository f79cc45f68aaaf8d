// Nine PWM outputs in three groups, as three engines drive them. Only the outputs are traced.
module pwm (
    /* verilator tracing_off */
    input  [11:0] count,
    input  [11:0] duty1,
    input  [11:0] duty2,
    input  [11:0] duty3,
    /* verilator tracing_on */
    output        d1,
    output        d2,
    output        d3,
    output        d4,
    output        d5,
    output        d6,
    output        d7,
    output        d8,
    output        d9
);
    assign {d1, d2, d3} = {3{count < duty1}};
    assign {d4, d5, d6} = {3{count < duty2}};
    assign {d7, d8, d9} = {3{count < duty3}};
endmodule
