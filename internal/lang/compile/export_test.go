package compile

const OpcodeLimit = opcodeLimit
